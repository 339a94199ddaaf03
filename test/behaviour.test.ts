import { describeBehaviour } from "./harness/behaviour.ts";
import { openJsdom } from "./harness/jsdom.ts";

describeBehaviour(openJsdom);
