const LONG_LINE = 1000;

/** What CanJS's own downloads and steal-tools' builds start with. */
const BUILD_BANNER = /^\s*\/\*(?:!\s+\* CanJS - \d|\[(?:global-shim-start|system-bundles-config|process-shim)\]\*\/)/;

export function hasMinifiedName(path: string): boolean {
  return /[.-]min\.[cm]?js$/i.test(path);
}

/** Whether a script is a build's output. A long line of data, such as an inlined image, does not make it one. */
export function isBundle(path: string, text: string): boolean {
  if (!/\.[cm]?js$/i.test(path)) return false;
  if (BUILD_BANNER.test(text)) return true;

  if (!hasLongLine(text)) return false;
  const minified = text.split(/[\r\n]/).filter((line) => line.length > LONG_LINE && isMinifiedCode(line));
  return minified.reduce((length, line) => length + line.length, 0) > text.length / 2;
}

function hasLongLine(text: string): boolean {
  for (let start = 0; start + LONG_LINE < text.length;) {
    const next = text.lastIndexOf("\n", start + LONG_LINE) + 1;
    if (next <= start) return true;
    start = next;
  }
  return false;
}

function isMinifiedCode(line: string): boolean {
  const count = (pattern: RegExp) => line.match(pattern)?.length ?? 0;
  return count(/\bfunction\b|=>|[;{}](?:var|let|const|return)\b/g) >= 3 && count(/[,;]\S/g) > 4 * count(/[,;] /g);
}
