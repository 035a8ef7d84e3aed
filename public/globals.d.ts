// What the loader scripts share with each other and with Go.

/** Makes the runtime in Go's wasm_exec.js, for a program that is to see a given window or worker. */
declare function goRuntime(
  global: object,
  setTimeout?: (callback: () => void, delay: number) => number,
): { importObject: WebAssembly.Imports; run(instance: WebAssembly.Instance): Promise<void> };

/** From files.js. */
interface Files {
  site: SiteContents;
  /** Whether the page is the single file, with all the others inside it. */
  single: boolean;
  get(path: string): Promise<Response>;
  /** A file of this version that is stored gzipped, so that it is small from any host. */
  unpack(name: string, progress?: (bytes: number) => void): Promise<Response>;
  all(): Promise<Record<string, Uint8Array>>;
}

/** From stage.js. */
interface Stage {
  /** The latest list of shapes. show counts up sequence, and Ebitengine answers with painted. */
  frame: { sequence: number; painted: number; length: number; bytes: Uint8Array };
  show(width: number, height: number): void;
  /** Whether starting Ebitengine has held up the page since this was last asked. */
  takeStall(): boolean;
  /** Loads Ebitengine, where it can run. */
  improve(): Promise<void>;
}

type Spawn = (
  receive: (message: Uint8Array) => void,
  died: (reason: string) => void,
) => { post(message: Uint8Array<ArrayBuffer>): void; terminate(): void };

/** What boot.js offers the page's program and the stage's. */
interface Loader extends Stage {
  spawn: Spawn;
  asset(name: string): Promise<ArrayBuffer>;
  siteFiles: Files["all"];
  /** By the names in package browser. */
  preloaded: { languages: Uint8Array; catalogue?: Uint8Array };
  ready(): void;
}

interface Window {
  coldend: Loader;
  /** From prefs.js: the language to start in, and the loader's own messages in the page's language. */
  coldendPrefs: { language: string; say(message: string, argument?: string): string };
  coldendFiles: Files;
  coldendOffline: { keep(path: string, contents: Blob): void; install(): void; forget(): void };
  /** From canvas.js. scale is the canvas's pixels to one of the shapes'. */
  coldendCanvas(canvas: HTMLCanvasElement, shapes: Uint8Array, width: number, height: number, scale: number): void;
  coldendStage: Stage;
  coldendWorkers(compiled: Promise<WebAssembly.Module>): Promise<Spawn>;
}

/** Set by the program when it runs as a worker. */
declare function coldendReceive(message: Uint8Array): void;
