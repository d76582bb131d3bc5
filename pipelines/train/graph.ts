import { sparseTraining } from './sparse.js';

export default sparseTraining({
  name: 'graph',
  summary: 'a second-order graph parser, in the manner of MSTParser',
  epochs: 6,
  options: {},
  method: () => ({ method: 'graph' }),
});
