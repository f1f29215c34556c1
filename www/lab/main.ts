import { ArrearsSubject } from "./arrears/subject.js";
import { Bench } from "./bench.js";
import { SatSubject } from "./sat/subject.js";

new Bench(document.getElementById("arrears")!, new ArrearsSubject());
new Bench(document.getElementById("sat")!, new SatSubject());
