import { readdirSync, readFileSync, statSync } from 'node:fs';

export const partsIn = (folder) =>
  readdirSync(folder)
    .filter((name) => name.startsWith('part-'))
    .sort();

export const joined = (folder) =>
  partsIn(folder)
    .map((name) => readFileSync(`${folder}/${name}`, 'utf8'))
    .join('');

/** What tells that a part was written again. */
export const stampsOf = (folder) => partsIn(folder).map((name) => statSync(`${folder}/${name}`).mtimeMs);

export const lines = (count, word = 'Line') =>
  Array.from({ length: count }, (_, i) => `${word} ${i} is here.\n`).join('');
