export const List = Array;
