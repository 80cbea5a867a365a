export function readBook(file: { name: string; bytes: Uint8Array }): import('./request.ts').HoldingRef[] { throw new Error(file.name); }
