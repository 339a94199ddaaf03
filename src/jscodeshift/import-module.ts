/** `import()`, in a module of its own: the command's cached script cannot hold one. */
export const importModule = (url: string): Promise<unknown> => import(url);
