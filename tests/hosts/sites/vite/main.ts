import { solve, type Instance } from "spider-gather";
import "spider-gather/element";

const instance: Instance = { problem: "clustering", r: 2, legs: [{ users: [1, 7, 9] }, { users: [2, 4, 5] }] };
document.querySelector("spider-gather")!.instance = instance;
document.title = `Optimum ${(await solve(instance)).value}`;
