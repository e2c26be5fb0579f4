import * as d3 from 'd3';

export interface Reading {
  month: Date;
  source: string;
  output: number;
}

const csv = `month,source,output
2024-01,Wind,1840
2024-02,Wind,1710
2024-03,Wind,1325
2024-04,Wind,1190
2024-01,Solar,210
2024-02,Solar,395
2024-03,Solar,780
2024-04,Solar,1120
2024-01,Hydro,640
2024-02,Hydro,615
2024-03,Hydro,720
2024-04,Hydro,805`;

const parseMonth = d3.utcParse('%Y-%m');

export const readings: Reading[] = d3.csvParse(csv, (row) => ({
  month: parseMonth(row.month)!,
  source: row.source,
  output: Number(row.output),
}));
