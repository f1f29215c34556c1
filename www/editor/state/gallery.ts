import type { Instance, Leg } from "../model/types.js";
import { toSpider } from "../model/validate.js";
import { BLANK, type Store } from "./store.js";

export interface Example {
  /** What to look for. */
  point: string;
  instance: Instance;
}

const leg = (name: string, angle: number, users: Leg["users"], facilities: Leg["facilities"] = []): Leg => ({
  name,
  angle,
  users,
  facilities,
});

const stacks = (...pairs: [x: number, count: number, label?: string][]): Leg["users"] =>
  pairs.map(([x, count, label]) => ({ x, count, label }));

export const GALLERY: Record<string, Example> = {
  paper: {
    point: "The figure from Kumabe and Maehara's paper. Switch to gathering to bring in its facilities.",
    instance: {
      name: "The paper's example",
      problem: "clustering",
      r: 3,
      legs: [
        leg("A", 180, [325, 760], [650]),
        leg("B", 90, [210, 455, 560], [825]),
        leg("C", 31, [684, 1090], [581]),
        leg("D", 329, [453, 711, 944, 1108], [594, 834]),
        leg("E", 270, [455, 615]),
      ],
    },
  },
  line: {
    point: "On one leg, clusters are runs of neighbours. The only question is where to cut.",
    instance: {
      name: "A line (made up)",
      problem: "clustering",
      r: 3,
      legs: [leg("A", 0, [1, 2, 4, 5, 9, 10, 12, 14, 17, 18, 20])],
    },
  },
  across: {
    point: "Each leg has one user too many for its own cluster. Those three meet at the centre.",
    instance: {
      name: "Across the centre (made up)",
      problem: "clustering",
      r: 3,
      legs: [leg("A", 90, [2, 8, 9, 11]), leg("B", 210, [3, 9, 11, 12]), leg("C", 330, [2, 7, 9, 10])],
    },
  },
  closed: {
    point: "The facility on C is next to two users, but a third is so far away that no best plan opens it.",
    instance: {
      name: "A facility that stays closed (made up)",
      problem: "gathering",
      r: 3,
      legs: [
        leg("A", 160, [2.5, 3.5, 9, 11, 12], [1.5, 10]),
        leg("B", 20, [8, 9, 11], [10]),
        leg("C", 270, [4, 5], [5.5]),
      ],
    },
  },
  football: {
    point: "Villages on four roads field teams of at least 11. At r = 14, the best teams must split a village.",
    instance: {
      name: "Football teams of 11 (made up)",
      problem: "clustering",
      r: 11,
      legs: [
        leg("Hill road", 95, stacks([2, 4], [6, 7], [9, 6])),
        leg("Coast road", 5, stacks([3, 5], [7, 9], [10, 3], [13, 8])),
        leg("Mill lane", 275, stacks([2, 3], [5, 4])),
        leg("Forest road", 185, stacks([4, 6], [9, 5], [12, 7])),
      ],
    },
  },
  anonymity: {
    point: "Publish only each cluster's stretch of road, and every home hides among at least five.",
    instance: {
      name: "k-anonymity (made up)",
      problem: "clustering",
      r: 5,
      legs: [
        leg("High Street", 0, [40, 90, 150, 260, 300, 340, 410, 450, 560, 610, 650, 700, 760]),
        leg("Park Road", 125, [70, 120, 290, 340, 380, 450, 500]),
        leg("Canal Walk", 215, [60, 170, 230, 280, 400, 460, 510, 570, 620]),
      ],
    },
  },
  shelters: {
    point: "A shelter is staffed only for 40 people or more. Raise r to 45 and watch the longest walk grow.",
    instance: {
      name: "Shelters (made up)",
      problem: "gathering",
      r: 40,
      legs: [
        leg("North valley", 75, stacks([2, 15], [6, 25], [9, 20]), [{ x: 7.5, label: "School" }]),
        leg("East valley", 345, stacks([3, 10], [8, 30], [11, 12]), [
          { x: 1, label: "Town hall" },
          { x: 9.5, label: "Barn" },
        ]),
        leg("West valley", 190, stacks([2, 20], [7, 18], [10, 26]), [
          { x: 4, label: "Chapel" },
          { x: 8.5, label: "Gym" },
        ]),
      ],
    },
  },
  river: {
    point: "Legs that fork. Pipes follow the water, and a waterworks is built only for 30 homes or more.",
    instance: {
      name: "A river valley (made up)",
      problem: "gathering",
      r: 30,
      legs: [
        leg("Lower river", 195, stacks([3, 12], [7.5, 14], [10, 9]), [{ x: 6, label: "Harbour" }]),
        leg("Upper river", 10, stacks([2.5, 8], [6, 10], [11, 16], [14, 15]), [
          { x: 1, label: "Bridge" },
          { x: 12.5, label: "Weir" },
        ]),
        { ...leg("Mill brook", 62, stacks([4, 9], [7, 13]), [{ x: 5.5, label: "Mill" }]), from: { leg: 1, x: 4 } },
        { ...leg("Fox beck", 130, stacks([3.5, 10])), from: { leg: 2, x: 2.5 } },
        { ...leg("Cold burn", 312, stacks([2.5, 7], [5.5, 11]), [{ x: 4, label: "Quarry" }]), from: { leg: 1, x: 8 } },
        { ...leg("Reed water", 280, stacks([3.5, 6])), from: { leg: 0, x: 4.5 } },
      ],
    },
  },
};

export function openExample(store: Store, name: string, problem = GALLERY[name].instance.problem): void {
  store.open(toSpider({ ...GALLERY[name].instance, problem }), {}, true);
}

export function openBlank(store: Store): void {
  store.open({ ...BLANK, problem: store.spider.problem }, { mode: "explore" }, true);
}
