// What the loader scripts share with each other and with Go.

/** The runtime in Go's wasm_exec.js. */
declare class Go {
  importObject: WebAssembly.Imports;
  run(instance: WebAssembly.Instance): Promise<void>;
}

/** What boot.js offers the page's program and the stage's frame. */
interface Loader {
  stage: Promise<WebAssembly.Module>;
  /** The latest list of shapes. The page counts up sequence, and the stage answers with painted. */
  frame: { sequence: number; painted: number; length: number; bytes: Uint8Array };
  spawn(
    receive: (message: Uint8Array) => void,
    died: (reason: string) => void,
  ): { post(message: Uint8Array<ArrayBuffer>): void; terminate(): void };
  asset(path: string): Promise<ArrayBuffer>;
  /** By the names in package host. */
  preloaded: { languages: Uint8Array; catalogue?: Uint8Array };
  stageFailed(reason: string): void;
  ready(): void;
}

interface Window {
  coldend: Loader;
  /** From prefs.js: the language to start in, and the loader's own messages in the page's language. */
  coldendPrefs: { language: string; say(message: string, argument?: string): string };
  /** From offline.js. */
  coldendOffline: { keep(path: string, contents: Blob): void; install(): void; forget(): void };
}

/** Set by the program when it runs as a worker. */
declare function coldendReceive(message: Uint8Array): void;
