import { inRepository } from "./files.ts";

export const SAMPLE_APP = inRepository("fixtures/sample-app");

/** Clicks the first match of a selector, or types into it. `shows` is the text of `<main>` afterwards. */
interface Step {
  selector?: string;
  type?: string;
  shows: string;
}

/** A walk through the sample app, with what CanJS 5 shows. */
export const TOUR: Step[] = [
  { shows: "Clear 3 of 3 tools Drill Borrow Ladder Borrow Sander Return" },
  { selector: "input", type: "lad", shows: "Clear 1 of 3 tools Ladder Borrow" },
  { selector: ".loan", shows: "Clear 1 of 3 tools Ladder Return" },
  { selector: ".clear", shows: "Clear 3 of 3 tools Drill Borrow Ladder Return Sander Return" },
  { selector: "a[href='#!loans']", shows: "On loan Ladder Sander Deposits: 25 Overdue Nothing to show." },
  { selector: "a[href='#!catalog']", shows: "Clear 3 of 3 tools Drill Borrow Ladder Return Sander Return" },
];
