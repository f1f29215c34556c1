// The assignment CSV, which we write and read back.

/** The start of its header. */
export const ASSIGNMENT = "leg,position,kind,count,label,cluster,facility_leg,facility_position";

/** The column that says how many edges were dropped to make the tree. */
export const LOOPS_CUT = "loops_cut";

/** We wrote such a table, so it means exactly what it says. */
export const isAssignment = (titles: string[]): boolean => `${titles.join()},`.startsWith(`${ASSIGNMENT},`);
