export async function drag() {}
