// Shows the case that the address names. With "late", the element is defined only when the test says so.
import { StrictMode } from "react";
import { createRoot } from "react-dom/client";
import * as cases from "./cases";
import Pasted from "./pasted";

const query = new URLSearchParams(location.search);
const define = () => import("spider-gather/react");
if (query.has("late")) Object.assign(window, { define });
else await define();

const Case = { ...cases, Pasted }[query.get("case") as "Pasted"];
createRoot(document.getElementById("root")!).render(<StrictMode><Case /></StrictMode>);
