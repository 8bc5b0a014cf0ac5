// The build compiles the kernels twice, the second time with `./advection` here. Both export the same names.
export * from './euler';
