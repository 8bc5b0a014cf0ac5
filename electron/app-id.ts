/** The installers' shortcuts and the running app must give the same one. */
export const APP_ID = 'app.kerf.desktop';
