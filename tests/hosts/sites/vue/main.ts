// Shows the case that the address names. With "late", the element is defined only when the test says so.
import { createApp } from "vue";
import Controlled from "./Controlled.vue";
import Pasted from "./Pasted.vue";
import Uncontrolled from "./Uncontrolled.vue";

const query = new URLSearchParams(location.search);
const define = () => import("spider-gather/vue");
if (query.has("late")) Object.assign(window, { define });
else await define();

createApp({ Controlled, Pasted, Uncontrolled }[query.get("case") as "Pasted"]).mount("#root");
