import { setUp } from './tools/setup.js';

setUp();
