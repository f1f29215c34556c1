/** 1 for the right arrow, -1 for the left, and 0 for any other key. */
export const rightward = (key: string): number => Number(key === "ArrowRight") - Number(key === "ArrowLeft");

/** 1 for the down arrow, -1 for the up, and 0 for any other key. */
export const downward = (key: string): number => Number(key === "ArrowDown") - Number(key === "ArrowUp");
