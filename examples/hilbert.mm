$( A small Metamath database, with plain and compressed proofs. $)

$c ( ) -> -. wff |- $.
$v p q r $.
fp $f wff p $.
fq $f wff q $.
fr $f wff r $.
imp $a wff ( p -> q ) $.
neg $a wff -. p $.

K $a |- ( p -> ( q -> p ) ) $.
S $a |- ( ( p -> ( q -> r ) ) -> ( ( p -> q ) -> ( p -> r ) ) ) $.
N $a |- ( ( -. p -> -. q ) -> ( q -> p ) ) $.
${
  minor $e |- p $.
  major $e |- ( p -> q ) $.
  mp $a |- q $.
$}

${
  weaken.1 $e |- p $.
  weaken $p |- ( q -> p ) $= fp fq fp imp weaken.1 fp fq K mp $.
$}

${
  chain.1 $e |- ( p -> q ) $.
  chain.2 $e |- ( q -> r ) $.
  chain $p |- ( p -> r ) $=
    fp fq imp fp fr imp chain.1
    fp fq fr imp imp fp fq imp fp fr imp imp
    fq fr imp fp chain.2 weaken fp fq fr S mp mp $.
$}

explode $p |- ( -. p -> ( p -> q ) ) $=
  ( neg imp K N chain ) ACZBCZHDABDHIEBAFG $.
