/** What the build tells the loader and the service worker. Paths start at the site's folder. */
interface SiteContents {
  /** The folder that holds all but the entry files. */
  version: string;
  needed: string[];
  /** The page works offline even if a host refuses these. */
  optional: string[];
  programBytes: number;
  /** The width and height of each still of the line. */
  stills: [number, number][];
}
