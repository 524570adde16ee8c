/** The web worker. Its first message names the engine's files, and each later one holds commands. */

/** @import { EngineFiles } from "./types.js" */

const FOLDER = "/site";

/** @type {(commands: string) => string} */
let answer;

addEventListener("message", async ({ data }) => {
  try {
    if (answer) postMessage({ reply: answer(data) });
    else answer = await start(data);
  } catch (error) {
    report(error);
  }
});

/** @param {EngineFiles} files */
async function start({ runtime, python }) {
  const indexURL = new URL(runtime, location.href).href;
  const [{ loadPyodide }, { default: createPyodideModule }, archive] = await Promise.all([
    import(`${indexURL}pyodide.js`),
    import(`${indexURL}pyodide.asm.js`),
    bytesOf(fetch(python)),
  ]);
  // Pyodide would wait for ever if the file were missing, or its host had no media type for it.
  WebAssembly.instantiateStreaming = (response, imports) =>
    bytesOf(response)
      .then((bytes) => WebAssembly.instantiate(bytes, imports))
      .catch((error) => new Promise(() => report(error)));
  const pyodide = await loadPyodide({ indexURL, createPyodideModule });
  pyodide.unpackArchive(archive, "zip", { extractDir: FOLDER });
  pyodide.pyimport("sys").path.append(FOLDER);
  const started = pyodide.pyimport("dynbfs.site.worker").start(FOLDER);
  postMessage({ ready: true });
  return started;
}

/** @param {Response | PromiseLike<Response>} fetched */
async function bytesOf(fetched) {
  const response = await fetched;
  if (!response.ok) throw new Error(`${response.url} is missing`);
  return response.arrayBuffer();
}

/** Of Python's traceback, the last line. @param {unknown} error */
function report(error) {
  postMessage({ failure: String(error).trim().split("\n").at(-1) });
}
