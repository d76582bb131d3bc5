import { analyse, type Analysis, type Input, type Request } from '../parsers/analyse.js';
import { loadModel } from '../parsers/job.js';

export interface Task {
  model: string | undefined;
  request: Request;
  inputs: Input[];
}

export default function run({ model, request, inputs }: Task): Analysis[] {
  return analyse(loadModel(model), inputs, request);
}
