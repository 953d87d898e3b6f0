import { findQ } from "../../flux/index.js";
import type { Planner } from "../request.js";
import { weatherJob } from "../weather/job.js";
import { kernelWork } from "../weather/work.js";

export const plan: Planner = async (request) => weatherJob(kernelWork(findQ, request.settings), request);
