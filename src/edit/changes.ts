import type { Comment } from "@babel/types";
import type { Range } from "../syntax/nodes.ts";
import type { Style } from "./style.ts";
import type { Piece } from "./code.ts";

/** New code for a range of a file. An edit inside another one applies where the outer one repeats that slice. */
export interface Edit extends Range {
  piece: Piece;
  transform: string;
  /** The style of the script in which it stands. */
  style?: Pick<Style, "indent" | "methodGap" | "anyType"> | undefined;
  /** It is no fault if an enclosing edit drops this range. */
  optional?: boolean;
}

export interface Report {
  id: string;
  message: string;
  offset: number;
  transform: string;
  /** The script in which a marker is still to be placed, once the code around it has settled. */
  markIn?: Range;
}

/** What the transforms of one step want done to one file. */
export class Changes {
  readonly edits: Edit[] = [];
  readonly reports: Report[] = [];
  readonly packages = new Set<string>();
  /** The comments that edits may reword or drop. Every other one is kept as it is. */
  readonly releasedComments = new Map<Comment, "reworded" | "dropped">();
  /** The transform that deletes the file. */
  deletedBy: string | undefined;
}

/** A whole file that a transform writes. */
export interface WrittenFile {
  path: string;
  text: string;
  transform: string;
  /** The file whose text it takes over. If either is withdrawn, both are. */
  origin?: string;
  /** The npm packages that it imports. */
  packages?: readonly string[];
}
