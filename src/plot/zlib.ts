// Loading fflate on demand through this file, and not directly, lets a bundler drop the rest of it.
export { unzlibSync as unzlib } from "fflate";
