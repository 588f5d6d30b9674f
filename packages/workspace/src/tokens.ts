export { tokenize, type Syntax, type Token } from '@liquid-pipette/core/internal-syntax';
