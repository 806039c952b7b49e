/** The folder that the page is served from. One host may serve several copies, and each has its own work. */
export const SITE = new URL(".", location.href).pathname;
