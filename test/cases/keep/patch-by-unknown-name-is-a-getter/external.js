export const { prototype } = Array;
