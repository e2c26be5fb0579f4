export const FLOORS = {};
