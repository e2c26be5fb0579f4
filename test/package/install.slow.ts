import { test } from 'vitest';
import { expectToInstallAndShake, HOSTS, SOURCES, type Pairing } from './install.ts';

const pairings = Object.keys(SOURCES).flatMap((source) => Object.keys(HOSTS).map((host) => [source, host] as Pairing));

test.for(pairings)('installed from %s beside %s, it shakes a program', expectToInstallAndShake);
