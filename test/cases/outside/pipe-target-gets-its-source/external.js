import { PassThrough } from 'node:stream';

export const target = new PassThrough().on('pipe', (source) => console.log(source.fileName()));
