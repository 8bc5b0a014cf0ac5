export { stabilityOf } from '../present/stability.ts';
