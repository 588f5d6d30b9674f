import { catalogToWorkbook, parseSheetCatalog } from '@liquid-pipette/connect-client/sheets';

const catalog = await parseSheetCatalog('ID;Price [Number]\n007;1,5', 'titles.csv');
const { titles } = await parseSheetCatalog(await catalogToWorkbook(catalog), 'titles.xlsx');
console.log(JSON.stringify(titles));
// → [{"id":"007","attributes":{"global":{"Price":1.5}}}]
