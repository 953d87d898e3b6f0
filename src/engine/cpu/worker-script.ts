// A module of its own, so that the threads' script is loaded only when threads are first needed.
export { default as script } from "./worker.js?script";
