/** What a browser that is too old shows in place of a calculator. */

export const TOO_OLD =
  "Sojourn needs a newer browser: Safari 16.4, Firefox 121 or Chrome 111, or a later version.";

/** A module with one SIMD instruction. */
const SIMD = "0,97,115,109,1,0,0,0,1,5,1,96,0,1,123,3,2,1,0,10,10,1,8,0,65,0,253,15,253,98,11";

/**
 * An expression in ES5, which any browser can read. It is true where the three features that set
 * those versions are there. Elsewhere it writes the sentence into every calculator.
 */
export const BROWSER_CHECK = `(function(){
try{if(WebAssembly.validate(new Uint8Array([${SIMD}]))&&CSS.supports("selector(:has(a))")&&CSS.supports("color","color-mix(in srgb,red,red)"))return true}catch(e){}
function say(){var all=document.getElementsByTagName("sojourn-calculator");for(var i=0;i<all.length;i++)all[i].textContent="${TOO_OLD}"}
say();document.addEventListener("DOMContentLoaded",say);return false})()`;
