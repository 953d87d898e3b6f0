// WebGPU's bit flags, as the specification fixes them. Node has no GPUBufferUsage unless globals are installed.
const [MAP_READ, COPY_SRC, COPY_DST, VERTEX, UNIFORM, STORAGE, QUERY_RESOLVE] = [1, 4, 8, 32, 64, 128, 512];

export const USAGE = {
  storage: STORAGE | COPY_SRC | COPY_DST,
  field: STORAGE | COPY_SRC | COPY_DST | VERTEX,
  readBack: MAP_READ | COPY_DST,
  uniform: UNIFORM | COPY_DST,
  queries: QUERY_RESOLVE | COPY_SRC,
} as const;

export const MAP_MODE_READ = 1;
export const COMPUTE_STAGE = 4;
