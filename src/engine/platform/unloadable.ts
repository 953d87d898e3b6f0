// Why the `webgpu` package, which holds Dawn ready built, does not load on a system.
import { release } from "node:os";
import { messageOf } from "../../errors.js";

/** What the binaries of webgpu 0.6 were built for. */
const NEEDED = { glibc: "2.34", darwin: 25, macos: 26, libstdcxx: "3.4.30", gcc: 12 };

const IN_CONTAINER =
  "Run halocline in a container with a newer system, such as Docker's image node:22. On a cluster that is \"apptainer " +
  'exec --nv docker://node:22 npx halocline doctor".';

export class UnloadableError extends Error {
  constructor(
    cause: string,
    /** What to do about it, in whole sentences. */
    readonly remedy: string,
  ) {
    super(`the webgpu package did not load (${cause})`);
  }
}

export interface System {
  readonly platform: string;
  /** The kernel's. */
  readonly release: string;
  /** Undefined where the C library is another, as on Alpine. */
  readonly glibc?: string;
}

function thisSystem(): System {
  const report = process.report?.getReport() as { header?: { glibcVersionRuntime?: string } } | undefined;
  return { platform: process.platform, release: release(), glibc: report?.header?.glibcVersionRuntime };
}

export function whyUnloadable(problem: unknown, system: System = thisSystem()): UnloadableError {
  const said = messageOf(problem).split("\n")[0];
  const { code } = Object(problem) as { code?: string };
  if (code === "ERR_MODULE_NOT_FOUND") return new UnloadableError("it is not installed", 'Run "npm install webgpu".');
  if (system.platform === "darwin" && parseInt(system.release, 10) < NEEDED.darwin) {
    const remedy = "Update macOS, or use the library or the demo in a browser, which brings its own WebGPU.";
    return new UnloadableError(`it needs macOS ${NEEDED.macos}, and this is an older one`, remedy);
  }
  if (system.platform === "linux") {
    const { glibc } = system;
    if (glibc === undefined || glibc.localeCompare(NEEDED.glibc, "en", { numeric: true }) < 0) {
      const has = glibc === undefined ? "another C library" : glibc;
      return new UnloadableError(`it needs glibc ${NEEDED.glibc}, and this system has ${has}`, IN_CONTAINER);
    }
    // Only the dynamic linker knows which C++ library it found.
    if (/GLIBCXX_|CXXABI_/.test(said)) {
      return new UnloadableError(
        `it needs the libstdc++ of GCC ${NEEDED.gcc} (GLIBCXX_${NEEDED.libstdcxx}), and this system's is older`,
        `Load a module of GCC ${NEEDED.gcc} or later, or install conda-forge's libstdcxx and add its lib folder to ` +
          "LD_LIBRARY_PATH.",
      );
    }
  }
  return new UnloadableError(
    said,
    'It is built for Linux and Windows on x64 and arm64, and for macOS. On those, run "npm install webgpu" again.',
  );
}
