declare module "jstat" {
  const jStat: {
    studentt: { cdf(x: number, freedom: number): number };
    normal: { cdf(x: number, mean: number, deviation: number): number };
  };
  export default jStat;
}
