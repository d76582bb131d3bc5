import { fileURLToPath } from 'node:url';
import { packageFile } from '../package-file.js';

const fileOf = (name: string): string => fileURLToPath(packageFile(`models/${name}.model`));

/** Where a model is asked for, this names the one in the package. */
export const ENGLISH = 'english';

export const SHIPPED_MODEL = fileOf('english');
export const SHIPPED_DEPENDENCY_MODEL = fileOf('english-dependencies');

export const SHIPPED_CCG_MODEL = fileOf('english-ccg');

/** The files of the models in the package, by name. */
export const SHIPPED_MODELS: ReadonlyMap<string, string> = new Map([
  [ENGLISH, SHIPPED_MODEL],
  ['english-dependencies', SHIPPED_DEPENDENCY_MODEL],
  ['english-ccg', SHIPPED_CCG_MODEL],
]);
