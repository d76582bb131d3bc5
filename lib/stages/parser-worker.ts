import { analyse, type Analysis, type Request } from '../parsers/constituency/analyse.js';
import { loadModel } from '../parsers/constituency/job.js';

export interface Task {
  model: string | undefined;
  request: Request;
  sentences: string[][];
}

export default function run({ model, request, sentences }: Task): Analysis[] {
  const { network, graph } = loadModel(model);
  return analyse(network, graph, sentences, request);
}
