/** Such as 'ENOENT', for an error of Node.js's. @type {(error: unknown) => string} */
export const codeOf = error => /** @type {NodeJS.ErrnoException} */ (error).code ?? '';
