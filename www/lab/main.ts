import { ArrearsExperiment } from "./arrears/experiment.js";
import { Runner } from "./runner.js";
import { SatExperiment } from "./sat/experiment.js";

new Runner(new ArrearsExperiment());
new Runner(new SatExperiment());
