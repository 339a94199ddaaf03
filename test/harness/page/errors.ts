/** Passes on the first line of every uncaught error, and returns the function that does so. */
export function watchErrors(report: (message: string) => void): (error: unknown) => void {
  const onError = (error: unknown) =>
    report(String((error as Error | undefined)?.message ?? error).split("\n")[0] ?? "");
  addEventListener("error", (event) => onError(event.error ?? event.message));
  addEventListener("unhandledrejection", (event) => onError(event.reason));
  return onError;
}
