import { describeBehaviour } from "../harness/behaviour.ts";
import { openChromium } from "../harness/chromium.ts";

describeBehaviour(openChromium);
