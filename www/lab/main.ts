import { ArrearsBench } from "./arrears-bench.js";
import { SatBench } from "./sat-bench.js";

new ArrearsBench(document.getElementById("arrears")!);
new SatBench(document.getElementById("sat")!);
