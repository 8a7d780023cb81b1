import Lean

/-!
# From Lean's proofs to natural deduction

`#cutfree_export "mine.nd" mine other` writes theorems to a file that cutfree reads. Import this
file, or paste it above your theorems. `cutfree lean-exporter` prints it.

A statement loses its quantifiers and keeps its hypotheses, as implications. A proposition that no
connective takes apart is an atom. Lean's proofs are irrelevant, so a hypothesis is known by its
formula alone, as it is in cutfree's default calculus.

The parts, each of which uses only those before it: the DAG, the rules, derived rules, propositions,
proof terms, theorems, text, and the command.
-/

namespace Cutfree
open Lean Meta

variable {α κ : Type}

/-! ## The DAG -/

/-- A hash-consed formula: equal formulas have equal numbers. -/
structure Formula where
  id : Nat
  deriving BEq, Hashable, Inhabited

inductive Connective
  | implies | and | or
  deriving BEq, Hashable

def Connective.sign : Connective → String
  | .implies => "->" | .and => "&" | .or => "|"

/-- The outermost symbol of a formula. -/
inductive Shape
  | falsum
  | atom (name : String)
  /-- The place in a motive where an equation rewrites. If that equates functions, `points` are
  their arguments. -/
  | hole (points : List Expr)
  | binary (connective : Connective) (left right : Formula)
  deriving BEq, Hashable, Inhabited

/-- A hash-consed proof. -/
structure Proof where
  id : Nat
  conclusion : Formula
  deriving BEq, Hashable, Inhabited

/-- The last step of a proof, as `.nd` writes it: `rule[bracket](premises)`. -/
structure Inference where
  rule : String
  bracket : Option Formula := none
  premises : List Proof := []
  deriving BEq, Hashable, Inhabited

/-- A hash-consing table. A node comes after its children. -/
structure Table (α : Type) [BEq α] [Hashable α] where
  nodes : Array α := #[]
  ids : Std.HashMap α Nat := {}

def Table.intern [BEq α] [Hashable α] (node : α) : Table α → Nat × Table α
  | ⟨nodes, ids⟩ => match ids[node]? with
    | some id => (id, ⟨nodes, ids⟩)
    | none => let id := nodes.size; (id, ⟨nodes.push node, ids.insert node id⟩)

/-- The nodes of all the theorems of a file. -/
structure Dag where
  formulas : IO.Ref (Table Shape)
  proofs : IO.Ref (Table Inference)

/-- What has been translated of one theorem. Lean's terms are DAGs too, and must not be unfolded. -/
structure Memo where
  atoms : IO.Ref (Array (Expr × String))
  formulas : IO.Ref (Std.HashMap Expr Formula)
  proofs : IO.Ref (Std.HashMap (Expr × List Expr) Proof)

/-- Why a term has no translation. -/
structure Obstacle where
  reason : MessageData
  /-- The constant at fault comes last, after the lemmas that lead to it. -/
  constants : List Name := []

structure Context where
  dag : Dag
  memo : Memo
  /-- How many translations are under way, one inside the other. -/
  depth : Nat := 0

abbrev ExportM := ReaderT Context (ExceptT Obstacle MetaM)

def giveUp (reason : MessageData) (constants : List Name := []) : ExportM α :=
  throwThe Obstacle { reason, constants }

def dag : ExportM Dag := return (← read).dag
def memo : ExportM Memo := return (← read).memo

/-- Lean aborts when its stack is full, which is at about twice this depth. -/
def deepest : Nat := 40000

/-- Looks `key` up in a memo, and computes its value if it is new. -/
def memoized [BEq κ] [Hashable κ] (table : IO.Ref (Std.HashMap κ α)) (key : κ)
    (compute : ExportM α) : ExportM α := do
  if let some value := (← table.get)[key]? then return value
  if (← read).depth == deepest then giveUp m!"it is nested over {deepest} deep, with its lemmas"
  let value ← withReader (fun it : Context => { it with depth := it.depth + 1 }) compute
  table.modify (·.insert key value)
  return value

/-- Asks Lean something. `maxHeartbeats` bounds each question, and not the whole of a huge proof. -/
def ask {m : Type → Type} [MonadLiftT MetaM m] (question : MetaM α) : m α :=
  liftM (withCurrHeartbeats question)

def Shape.intern (shape : Shape) : ExportM Formula :=
  return ⟨← (← dag).formulas.modifyGet (Table.intern shape)⟩

def Formula.shape (a : Formula) : ExportM Shape :=
  return (← (← dag).formulas.get).nodes[a.id]!

def falsum : ExportM Formula := Shape.falsum.intern
def Formula.implies (a b : Formula) : ExportM Formula := (Shape.binary .implies a b).intern
def Formula.and (a b : Formula) : ExportM Formula := (Shape.binary .and a b).intern
def Formula.or (a b : Formula) : ExportM Formula := (Shape.binary .or a b).intern
def Formula.not (a : Formula) : ExportM Formula := do a.implies (← falsum)
def Formula.iff (a b : Formula) : ExportM Formula := do (← a.implies b).and (← b.implies a)

/-- The outer levels of a formula, for a message. -/
def Formula.sketch (a : Formula) (levels : Nat := 3) : ExportM String := do
  match ← a.shape, levels with
  | .falsum, _ => return "false"
  | .atom name, _ => return name
  | .binary connective a b, levels + 1 =>
    return s!"({← a.sketch levels} {connective.sign} {← b.sketch levels})"
  | _, _ => return "…"

/-! ## The rules

Each checks its premises, so that what Lean accepts by computation and we cannot is an error here,
and not in the file. -/

def infer (conclusion : Formula) (inference : Inference) : ExportM Proof :=
  return ⟨← (← dag).proofs.modifyGet (Table.intern inference), conclusion⟩

def Proof.expect (m : Proof) (a : Formula) : ExportM Proof := do
  if m.conclusion == a then return m
  giveUp m!"it takes `{← m.conclusion.sketch}` for `{← a.sketch}`, which is another formula"

def Proof.sides (m : Proof) (expected : Connective) : ExportM (Formula × Formula) := do
  if let .binary connective a b ← m.conclusion.shape then
    if connective == expected then return (a, b)
  giveUp m!"it takes `{← m.conclusion.sketch}` apart, as if that were `_ {expected.sign} _`"

def ass (a : Formula) : ExportM Proof :=
  infer a { rule := "ass", bracket := a }

def abs (a : Formula) (m : Proof) : ExportM Proof := do
  infer (← a.implies m.conclusion) { rule := "abs", bracket := a, premises := [m] }

def app (m n : Proof) : ExportM Proof := do
  let (a, b) ← m.sides .implies
  infer b { rule := "app", premises := [m, ← n.expect a] }

def pair (m n : Proof) : ExportM Proof := do
  infer (← m.conclusion.and n.conclusion) { rule := "pair", premises := [m, n] }

def fst (m : Proof) : ExportM Proof := do
  infer (← m.sides .and).1 { rule := "fst", premises := [m] }

def snd (m : Proof) : ExportM Proof := do
  infer (← m.sides .and).2 { rule := "snd", premises := [m] }

def left (b : Formula) (m : Proof) : ExportM Proof := do
  infer (← m.conclusion.or b) { rule := "left", bracket := b, premises := [m] }

def right (a : Formula) (m : Proof) : ExportM Proof := do
  infer (← a.or m.conclusion) { rule := "right", bracket := a, premises := [m] }

/-- `m` assumes `a` and `n` assumes `b`. -/
def case (a b : Formula) (c m n : Proof) : ExportM Proof := do
  let premises := [← c.expect (← a.or b), m, ← n.expect m.conclusion]
  infer m.conclusion { rule := "case", premises }

def emp (a : Formula) (m : Proof) : ExportM Proof := do
  infer a { rule := "emp", bracket := a, premises := [← m.expect (← falsum)] }

def raa (a : Formula) (m : Proof) : ExportM Proof := do
  infer a { rule := "raa", bracket := a, premises := [← m.expect (← falsum)] }

/-! ## Derived rules -/

/-- `body`, with the proof `m` for its assumption of `a`. -/
def cut (a : Formula) (m body : Proof) : ExportM Proof := do app (← abs a body) m

def identity (a : Formula) : ExportM Proof := do abs a (← ass a)

/-- The proof of `True`, which is `~false`. -/
def truth : ExportM Proof := do identity (← falsum)

def reflexivity (a : Formula) : ExportM Proof := do pair (← identity a) (← identity a)

def symmetry (m : Proof) : ExportM Proof := do pair (← snd m) (← fst m)

def transitivity (m n : Proof) : ExportM Proof := do
  pair (← compose (← fst m) (← fst n)) (← compose (← snd n) (← snd m))
where
  compose (f g : Proof) : ExportM Proof := do
    let (a, _) ← f.sides .implies
    abs a (← app g (← app f (← ass a)))

/-- `a | ~a`, or `~a | a` for an instance of `Decidable`, whose first constructor is `isFalse`. -/
def excludedMiddle (a : Formula) (isInstance : Bool) : ExportM Proof := do
  let (affirm, deny) := if isInstance then (right, left) else (left, right)
  let affirmed ← affirm (← a.not) (← ass a)
  let refutation ← ass (← affirmed.conclusion.not)
  let denied ← deny a (← abs a (← app refutation affirmed))
  raa affirmed.conclusion (← app refutation denied)

/-- The truth value of a formula without atoms, and a proof of the formula or of its negation. -/
partial def evaluate (known : IO.Ref (Std.HashMap Formula (Bool × Proof))) (formula : Formula) :
    ExportM (Bool × Proof) := memoized known formula do
  let refuted (m : Proof) : ExportM (Bool × Proof) := return (false, ← abs formula m)
  let given ← ass formula
  match ← formula.shape with
  | .falsum => refuted given
  | .binary connective a b =>
    let (isA, m) ← evaluate known a
    let (isB, n) ← evaluate known b
    match connective, isA, isB with
    | .and, true, true => return (true, ← pair m n)
    | .and, false, _ => refuted (← app m (← fst given))
    | .and, _, false => refuted (← app n (← snd given))
    | .or, true, _ => return (true, ← left b m)
    | .or, _, true => return (true, ← right a n)
    | .or, false, false => refuted (← case a b given (← app m (← ass a)) (← app n (← ass b)))
    | .implies, _, true => return (true, ← abs a n)
    | .implies, false, _ => return (true, ← abs a (← emp b (← app m (← ass a))))
    | .implies, true, false => refuted (← app n (← app given m))
  | _ => giveUp "it computes the value of an atom" [``Decidable.decide]

/-- Proofs of `source -> target` and of `target -> source`. -/
structure Conversion where
  source : Formula
  target : Formula
  forward : Proof
  backward : Proof
  /-- Whether they may assume a hypothesis that the motive binds, as in `∃ h : a, b h`. -/
  isDependent : Bool := false

def Conversion.reverse (it : Conversion) : Conversion :=
  { it with source := it.target, target := it.source, forward := it.backward,
            backward := it.forward }

def Conversion.apply (it : Conversion) (m : Proof) : ExportM Proof :=
  if it.source == it.target then m.expect it.source else app it.forward m

/-- Converts a binary formula by converting its sides. -/
def convertSides (connective : Connective) (a b : Conversion) : ExportM Proof := do
  let given ← ass (← (Shape.binary connective a.source b.source).intern)
  abs given.conclusion <| ← match connective with
    | .and => do
      let both ← pair (← a.apply (← fst given)) (← b.apply (← snd given))
      if b.isDependent then cut a.source (← fst given) both else pure both
    | .or => do
      let first ← left b.target (← a.apply (← ass a.source))
      case a.source b.source given first (← right a.target (← b.apply (← ass b.source)))
    | .implies => do
      abs a.target (← b.apply (← app given (← a.reverse.apply (← ass a.target))))

/-- The replacement theorem: a `motive` with one side of an equivalence in its holes is equivalent
to the motive with the other. `equivalence` proves that for a hole, given its points. -/
partial def replacement (known : IO.Ref (Std.HashMap Formula Conversion))
    (equivalence : List Expr → ExportM Proof) (motive : Formula) : ExportM Conversion :=
  memoized known motive do
    let convert (forward backward : Proof) (isDependent : Bool) : ExportM Conversion := do
      let (source, target) ← forward.sides .implies
      return { source, target, forward, backward, isDependent }
    let unchanged := do convert (← identity motive) (← identity motive) false
    match ← motive.shape with
    | .hole points =>
      let m ← equivalence points
      convert (← fst m) (← snd m) (points.any (·.isAppOf ``lcProof))
    | .binary connective a b =>
      let x ← replacement known equivalence a
      let y ← replacement known equivalence b
      if [x.source, x.target, y.source, y.target] == [a, a, b, b] then unchanged else
        let backward ← convertSides connective x.reverse y.reverse
        convert (← convertSides connective x y) backward (x.isDependent || y.isDependent)
    | _ => unchanged

/-! ## Propositions -/

/-- The term that stands for every hypothesis of a type. Unlike a fresh variable, it lets a lemma
that is used twice be the same term twice. -/
def hypothesis (type : Expr) : Expr := .app (.const ``lcProof []) type

/-- What becomes of a proposition that no connective takes apart. -/
structure AtomPolicy where
  /-- Whether it may be an atom that has not been met yet. -/
  makesAtoms : Bool := true
  /-- The variable of the motive that is being translated. No atom may mention it. -/
  hole : Option FVarId := none

/-- `name`, with as many primes as make it new. -/
partial def primed (isTaken : String → Bool) (name : String) : String :=
  if isTaken name then primed isTaken (name.push '\'') else name

def atom? (policy : AtomPolicy) (proposition : Expr) : OptionT ExportM Formula := do
  if let some hole := policy.hole then
    let reduced ← ask (whnfCore proposition)
    if reduced.getAppFn == .fvar hole then return ← (Shape.hole reduced.getAppArgs.toList).intern
    guard !(proposition.containsFVar hole)
  guard (← ask (isProp proposition))
  let atoms ← (← memo).atoms.get
  for (atom, name) in atoms do
    if ← ask (isDefEq atom proposition) then return ← (Shape.atom name).intern
  guard policy.makesAtoms
  let printed := (← ask (ppExpr proposition)).pretty (width := 1000000)
  let name := primed (fun name => atoms.any (·.2 == name)) printed
  (← memo).atoms.modify (·.push (proposition, name))
  (Shape.atom name).intern

mutual

/-- The formula of a type, unless the type is one of data. -/
partial def formula? (policy : AtomPolicy) (type : Expr) : OptionT ExportM Formula := do
  let known := (← memo).formulas
  if let some a := (← known.get)[type]? then return a
  let a ← compound? policy type <|> atom? policy type.cleanupAnnotations
  known.modify (·.insert type a)
  return a

/-- The formula of a type that is a connective, or that the present transparency unfolds to one. -/
partial def compound? (policy : AtomPolicy) (type : Expr) : OptionT ExportM Formula := do
  let part := formula? policy
  let type ← ask (whnfCore type)
  if let .forallE _ a b _ := type then
    return ← (← part a).implies (← part (b.instantiate1 (hypothesis a)))
  match_expr type with
  | False => falsum
  | True => (← falsum).not
  | Not a => (← part a).not
  | And a b => (← part a).and (← part b)
  | Or a b => (← part a).or (← part b)
  | Iff a b => (← part a).iff (← part b)
  | Decidable a => let a ← part a; (← a.not).or a
  | Nonempty a => part a
  | Inhabited a => part a
  | Exists a b => (← part a).and (← part (b.app (hypothesis a)))
  | Eq sort a b =>
    if (← ask (whnf sort)).isSort then (← part a).iff (← part b)
    else discard (part sort); (← falsum).not
  | HEq a _ b _ => discard (part a); discard (part b); (← falsum).not
  | _ =>
    let some body ← ask (unfoldDefinition? type) | failure
    compound? policy body

end

/-- The formula of a type that has to have one. -/
def formula (type : Expr) : ExportM Formula := do
  let some a ← (formula? {} type).run
    | giveUp (← addMessageContext m!"`{type}` is not a proposition")
  return a

/-- Whether the terms of a type are proofs, or instances of `Decidable`, as opposed to data. -/
def isFormula (type : Expr) : ExportM Bool := return (← (formula? {} type).run).isSome

/-! ## Proof terms

An equation between propositions is an equivalence. One between predicates, such as
`congrArg And h`, has no formula, but its instance at any `points` has. So the points that are still
to be applied are carried along. -/

/-- The instance at `points` of a proposition that equates predicates. -/
def atPoints (proposition : Expr) (points : List Expr) : Expr :=
  match points, proposition.cleanupAnnotations.headBeta.eq? with
  | _ :: _, some (_, f, g) => mkIff (mkAppN f points.toArray) (mkAppN g points.toArray)
  | _, _ => proposition

/-- A `statement` and its proof `term`, without the quantifiers for which there are `arguments`. An
argument is `none` if it is a proof, and then its hypothesis stays. -/
def specialized (statement term : Expr) (arguments : List (Option Expr)) (points : List Expr) :
    Expr × Expr :=
  match statement.cleanupAnnotations.headBeta, arguments with
  | .forallE _ _ body _, some datum :: rest =>
    specialized (body.instantiate1 datum) (term.app datum) rest points
  | .forallE name type body info, none :: rest =>
    let given := hypothesis type
    let (body, term) := specialized (body.instantiate1 given) (term.app given) rest points
    (.forallE name type body info, .lam name type term info)
  | _, _ => (atPoints statement points, term)

/-- Adds the lemma `name`, which has the proof `value`, to the constants that lead to an obstacle.
An obstacle among the lemma's `arguments` is not its fault. -/
def Obstacle.within (obstacle : Obstacle) (name : Name) (value : Expr) (arguments : List Expr) :
    ExportM Obstacle := do
  let isDatum (argument : Expr) : ExportM Bool := do
    let type ← ask (inferType argument)
    return !(← ask (isTypeFormerType type)) && !(← ask (isProp type)) && !(← isFormula type)
  let isAtFault ← match obstacle.constants with
    | next :: _ => pure (value.getUsedConstants.contains next)
    | [] => ask (isProof (.const name (← mkFreshLevelMVarsFor (← getConstInfo name))))
        <&&> arguments.anyM isDatum
  return if isAtFault then { obstacle with constants := name :: obstacle.constants } else obstacle

/-- The proof of an equation at `type`, by the constant `name`. Between proofs that is `True`,
and between propositions or predicates it is an equivalence, which `rule` proves. -/
def equation (name : Name) (type : Expr) (rule : ExportM Proof) : ExportM Proof := do
  if ← isFormula type then truth
  else if ← ask (isTypeFormerType type) then rule
  else giveUp "it is about an equation between data" [name]

/-- Gives up at the constant `name`, unless the terms of `type` are proofs. -/
def requireProofs (name : Name) (type : Expr) (reason : MessageData) : ExportM Unit := do
  unless ← isFormula type do giveUp reason [name]

mutual

/-- The proof that a term stands for. An instance of `Decidable` that computes on data, as that of
`a < b` does, is excluded middle. -/
partial def proof (term : Expr) (points : List Expr := []) : ExportM Proof := do
  memoized (← memo).proofs (term, points) do
    try application term points
    catch obstacle : Obstacle =>
      let_expr Decidable a := ← ask (do whnfR (← inferType term)) | throwThe Obstacle obstacle
      excludedMiddle (← formula a) (isInstance := true)

/-- Translates a term by its head. -/
partial def application (term : Expr) (points : List Expr) : ExportM Proof := do
  match term.getAppFn, term.getAppArgs.toList with
  | .mdata _ head, extra => proof (mkAppN head extra.toArray) points
  | .lam _ type body _, [] =>
    -- Lean writes `fun x => h x` for a hypothesis `h` that begins with an implicit quantifier.
    if term.eta != term && !(← isFormula type) then return ← proof term.eta points
    abs (← formula type) (← proof (body.instantiate1 (hypothesis type)) points)
  | .lam _ type body _, value :: extra => redex type body value extra points
  | .letE _ type value body _, extra => redex type body value extra points
  | .proj name index subject, extra => projection name index subject extra points
  | .const name _, arguments => connectiveRule term name arguments points
  | _, _ => giveUp (← addMessageContext m!"`{term}` is not a proof")

/-- A proof applied to more arguments. -/
partial def applied (m : Proof) (arguments : List Expr) : ExportM Proof :=
  arguments.foldlM (init := m) fun m argument => do
    if let .atom name ← m.conclusion.shape then
      giveUp m!"it takes the atom `{name}` apart"
    app m (← proof argument)

/-- `(fun x : type => body) value extra`. A proof is passed by a cut, so that the body is translated
once for all its values. Anything else is substituted, and so is the proof of a new atom, which may
well be needed only by data. -/
partial def redex (type body value : Expr) (extra points : List Expr) : ExportM Proof := do
  let bodyWith (x : Expr) := proof (mkAppN (body.instantiate1 x) extra.toArray) points
  if !body.hasLooseBVars || value.isAppOfArity ``lcProof 1 then return ← bodyWith value
  let some a ← (formula? { makesAtoms := false } type).run | bodyWith value
  cut a (← proof value) (← bodyWith (hypothesis type))

partial def projection (name : Name) (index : Nat) (subject : Expr) (extra points : List Expr) :
    ExportM Proof := do
  if [``And, ``Iff, ``Exists].contains name then
    applied (← (if index == 0 then fst else snd) (← proof subject)) extra
  else if name == ``Inhabited then
    applied (← proof subject) extra
  else if name == ``PProd then
    giveUp "it is by structural recursion"
  else
    -- The field of an instance, such as that of `Trans` in a `calc`.
    let some field ← ask (withTransparency .all (project? subject index))
      | giveUp m!"it takes a field of `{name}`"
    proof (mkAppN field extra.toArray) points

/-- The constants that introduce and eliminate connectives, and classical logic. -/
partial def connectiveRule (term : Expr) (name : Name) (arguments points : List Expr) :
    ExportM Proof := do
  let branch (minor : Expr) (assumed extra : List Expr) :=
    proof (mkAppN minor (assumed.map hypothesis ++ extra).toArray) points
  let splitAnd (a b minor major : Expr) (extra : List Expr) := do
    let both ← proof major
    let body ← cut (← formula b) (← snd both) (← branch minor [a, b] extra)
    cut (← formula a) (← fst both) body
  let splitOr (a b first second major : Expr) (extra : List Expr) := do
    case (← formula a) (← formula b) (← proof major)
      (← branch first [a] extra) (← branch second [b] extra)
  let decided (a : Formula) (extra : List Expr) := do
    applied (← (← evaluate (← IO.mkRef {}) a).2.expect a) extra
  let arrow (a b : Expr) := Expr.forallE .anonymous a b .default
  match name, arguments with
  | ``lcProof, a :: extra => applied (← ass (← formula a)) extra
  | ``True.intro, [] => truth
  | ``True.rec, _ :: minor :: _ :: extra => branch minor [] extra
  | ``False.rec, _ :: major :: _ =>
    let type ← ask (inferType term)
    emp (← formula (atPoints type points)) (← proof major)
  | ``And.intro, [_, _, m, n] | ``Iff.intro, [_, _, m, n] => pair (← proof m) (← proof n)
  | ``Exists.intro, [a, _, m, n] =>
    requireProofs name a "it is a rule of a quantifier"
    pair (← proof m) (← proof n)
  | ``And.rec, a :: b :: _ :: minor :: major :: extra => splitAnd a b minor major extra
  | ``Iff.rec, a :: b :: _ :: minor :: major :: extra =>
    splitAnd (arrow a b) (arrow b a) minor major extra
  | ``Exists.rec, a :: b :: _ :: minor :: major :: extra =>
    requireProofs name a "it is a rule of a quantifier"
    splitAnd a (b.app (hypothesis a)) minor major extra
  | ``Or.inl, [_, b, m] => left (← formula b) (← proof m)
  | ``Or.inr, [a, _, m] => right (← formula a) (← proof m)
  | ``Or.rec, a :: b :: _ :: first :: second :: major :: extra =>
    splitOr a b first second major extra
  | ``Decidable.isFalse, [a, m] => left (← formula a) (← proof m)
  | ``Decidable.isTrue, [a, m] => right (← formula (mkNot a)) (← proof m)
  | ``Decidable.rec, a :: _ :: first :: second :: major :: extra =>
    splitOr (mkNot a) a first second major extra
  | ``Nonempty.intro, [_, m] | ``Inhabited.mk, [_, m] => proof m
  | ``Nonempty.rec, a :: _ :: minor :: major :: extra =>
    cut (← formula a) (← proof major) (← branch minor [a] extra)
  | ``Classical.choice, _ :: m :: extra => applied (← proof m) extra
  | ``Classical.em, [a] => excludedMiddle (← formula a) (isInstance := false)
  | ``Classical.propDecidable, [a] => excludedMiddle (← formula a) (isInstance := true)
  | ``Classical.byContradiction, a :: m :: extra =>
    applied (← raa (← formula a) (← proof (m.app (hypothesis (mkNot a))))) extra
  | ``of_decide_eq_true, a :: _ :: _ :: extra => decided (← formula a) extra
  | ``of_decide_eq_false, a :: _ :: _ :: extra => decided (← formula (mkNot a)) extra
  | _, _ => equationRule term name arguments points

/-- The constants about equations. Those after `Eq.rec` have definitions, which would give larger
proofs. -/
partial def equationRule (term : Expr) (name : Name) (arguments points : List Expr) :
    ExportM Proof := do
  let congruence (type function given : Expr) := do
    let conversion ← rewrite name type (fun x => mkAppN (function.app x) points.toArray) given
    pair conversion.forward conversion.backward
  match name, arguments, points with
  | ``propext, [_, _, m], [] => proof m
  | ``funext, [_, _, _, _, pointwise], point :: points => proof (pointwise.app point) points
  | ``Eq.refl, [type, a], _ =>
    equation name type do reflexivity (← formula (mkAppN a points.toArray))
  | ``HEq.refl, [type, _], [] =>
    requireProofs name type "it is about an equation between data"
    truth
  | ``HEq.rec, type :: _ :: _ :: minor :: _ :: _ :: _ :: extra, _ =>
    requireProofs name type "it is about an equation between data"
    proof (mkAppN minor extra.toArray) points
  | ``Eq.rec, type :: a :: motive :: minor :: _ :: given :: extra, _ =>
    if ← isFormula type then return ← proof (mkAppN minor extra.toArray) points
    substitution type a motive minor given extra points
  | ``Eq.mp, _ :: _ :: given :: extra, [] => applied (← fst (← proof given)) extra
  | ``Eq.mpr, _ :: _ :: given :: extra, [] => applied (← snd (← proof given)) extra
  | ``Eq.symm, [type, _, _, m], _ => equation name type do symmetry (← proof m points)
  | ``Eq.trans, [type, _, _, _, m, n], _ =>
    equation name type do transitivity (← proof m points) (← proof n points)
  | ``congrFun, [_, _, _, _, given, a], _ | ``congrFun', [_, _, _, _, given, a], _ =>
    proof given (a :: points)
  | ``congrArg, [type, result, _, _, function, given], _ =>
    equation name result (congruence type function given)
  | ``congr, [type, result, _, function, a, _, m, given], _ =>
    equation name result do
      transitivity (← proof m (a :: points)) (← congruence type function given)
  | _, _, _ => definition term name arguments points

/-- `Eq.rec`, applied to `extra` arguments. Those are data too in the lemmas that `congr` and `conv`
generate, whose motives have quantifiers. -/
partial def substitution (type a motive minor given : Expr) (extra points : List Expr) :
    ExportM Proof := do
  let isProof (argument : Expr) := do isFormula (← ask (inferType argument))
  let data ← extra.mapM fun argument => return if ← isProof argument then none else some argument
  let equals := mkApp2 (.const ``Eq [← ask (getLevel type)]) type a
  let instanceAt (x : Expr) :=
    specialized (motive.beta #[x, hypothesis (equals.app x)]) minor data points
  let conversion ← rewrite ``Eq.rec type (instanceAt · |>.1) given
  applied (← conversion.apply (← proof (instanceAt a).2 points)) (← extra.filterM isProof)

/-- Converts `motive a` to `motive b`, where the term `given` proves `a = b` at `type`. -/
partial def rewrite (name : Name) (type : Expr) (motive : Expr → Expr) (given : Expr) :
    ExportM Conversion := do
  let context ← withLocalDeclD `hole type fun hole =>
    (formula? { hole := hole.fvarId! } (motive hole)).run
  let some context := context
    | giveUp "it rewrites inside an atom" [name]
  replacement (← IO.mkRef {}) (proof given ·) context

/-- Any other constant is its definition, at this instance. -/
partial def definition (term : Expr) (name : Name) (arguments points : List Expr) :
    ExportM Proof := do
  let info ← getConstInfo name
  if let some value := info.value? (allowOpaque := true) then
    let unfolded := value.instantiateLevelParams info.levelParams term.getAppFn.constLevels!
    try return ← proof (mkAppN unfolded arguments.toArray) points
    catch obstacle : Obstacle => throwThe Obstacle (← obstacle.within name value arguments)
  -- A rule that lacks a premise, such as `Or.inl` as an argument.
  if let .forallE _ type _ _ ← ask (do whnfCore (← inferType term)) then
    if let some a ← (formula? {} type).run then
      return ← abs a (← proof (term.app (hypothesis type)) points)
  let reason := match info with
    | .axiomInfo _ => "it is an axiom"
    | _ => "it is no rule of propositional logic"
  giveUp reason [name]

end

/-! ## Theorems -/

/-- The proof of a `statement` without its quantifiers, from a `term` that proves it with them. -/
partial def unquantified (statement term : Expr) : ExportM Proof := do
  let conclude (goal : Formula) := do (← proof term).expect goal
  let .forallE name type body _ := statement.cleanupAnnotations | conclude (← formula statement)
  let rest (x : Expr) := unquantified (body.instantiate1 x) (term.app x)
  if let some a ← (formula? {} type).run then return ← abs a (← rest (hypothesis type))
  -- A quantifier that a hypothesis has too is part of an atom, if the proof allows that.
  if let some goal ← (atom? { makesAtoms := false } statement).run then
    try return ← conclude goal catch _ : Obstacle => pure ()
  withLocalDeclD name type rest

/-- The proof of a theorem. Its definitions stay atoms, unless the proof has to look into them. -/
def translate (dag : Dag) (name : Name) : MetaM (Except Obstacle Proof) := do
  let info ← getConstInfo name
  let term := Expr.const name (info.levelParams.map .param)
  let attempt (transparency : TransparencyMode) : MetaM (Except Obstacle Proof) := do
    let memo : Memo := ⟨← IO.mkRef #[], ← IO.mkRef {}, ← IO.mkRef {}⟩
    withTransparency transparency ((unquantified info.type term).run { dag, memo }).run
  match ← attempt .reducible with
  | .ok m => return .ok m
  | .error _ => attempt .all

def Obstacle.message (obstacle : Obstacle) (exported : Name) : MessageData :=
  let quoted (name : Name) := m!"`{.ofConstName name}`"
  -- Tactics make auxiliary lemmas, whose names a user has never seen.
  let constants := obstacle.constants.filter fun name => name != exported && !name.isInternalDetail
  let cause := match constants with
    | [] => obstacle.reason
    | [last] => m!"{quoted last} is in the way: {obstacle.reason}"
    | first :: rest =>
      m!"{quoted first} is in the way, by its use of {quoted rest.getLast!}: {obstacle.reason}"
  m!"cannot export {quoted exported}: {cause}"

/-! ## Text -/

/-- A name in the quotes of `.nd`. -/
def quote (name : String) : String :=
  let escape (text : String) (c : Char) :=
    if c == '"' || c == '\\' then (text.push '\\').push c
    else if c.toNat < 0x20 || 0x7f ≤ c.toNat && c.toNat < 0xa0 then
      text ++ "\\u{" ++ String.ofList (Nat.toDigits 16 c.toNat) ++ "}"
    else text.push c
  name.foldl escape "\"" ++ "\""

/-- Which nodes can be reached from the `roots`, where children have lower numbers. -/
def reachable (count : Nat) (roots : Array Nat) (children : Nat → List Nat) :
    Array Bool := Id.run do
  let mut isReached := roots.foldl (·.set! · true) (Array.replicate count false)
  for fromEnd in [0:count] do
    let id := count - 1 - fromEnd
    if isReached[id]! then
      isReached := (children id).foldl (·.set! · true) isReached
  return isReached

/-- The `.nd` file of some theorems, with a line for each node that they need. -/
def text (shapes : Array Shape) (inferences : Array Inference) (theorems : Array (String × Proof)) :
    String := Id.run do
  let hasProof := reachable inferences.size (theorems.map (·.2.id))
    fun id => inferences[id]!.premises.map (·.id)
  let needed := inferences.zipIdx.filter (hasProof[·.2]!)
  let stated := theorems.map (·.2.conclusion) ++ needed.filterMap (·.1.bracket)
  let hasFormula := reachable shapes.size (stated.map (·.id))
    fun id => if let .binary _ a b := shapes[id]! then [a.id, b.id] else []

  let names := theorems.map (·.1) ++ shapes.filterMap fun | .atom name => some name | _ => none
  let stem := primed fun stem => names.any (·.startsWith stem)
  let (formulaStem, proofStem) := (stem "F", stem "P")
  let proofName (m : Proof) := s!"{proofStem}{m.id}"
  let formulaName (a : Formula) := match shapes[a.id]! with
    | .falsum => "false"
    | .atom name => quote name
    | _ => s!"{formulaStem}{a.id}"

  let mut out := if needed.any (·.1.rule == "raa") then "logic nk\n" else "logic nj\n"
  for (shape, id) in shapes.zipIdx.filter (hasFormula[·.2]!) do
    if let .binary connective a b := shape then
      let body := s!"{formulaName a} {connective.sign} {formulaName b}"
      out := out ++ s!"formula {formulaName ⟨id⟩} = {body}\n"
  for ({ rule, bracket, premises }, id) in needed do
    let bracket := bracket.elim "" fun a => s!"[{formulaName a}]"
    let listed := ", ".intercalate (premises.map proofName)
    let premises := if premises.isEmpty then "" else s!"({listed})"
    out := out ++ s!"proof {proofStem}{id} = {rule}{bracket}{premises}\n"
  for (name, m) in theorems do
    out := out ++ s!"theorem {quote name} : |- {formulaName m.conclusion} = {proofName m}\n"
  return out

/-! ## The command -/

/-- Writes theorems to a `.nd` file. One that cannot be translated is an error at its `Syntax`, and
the others are still written. If there are none, the file stays as it is. -/
def exportTheorems (file : System.FilePath) (wanted : Array (Syntax × Name)) : MetaM Unit := do
  let dag : Dag := ⟨← IO.mkRef {}, ← IO.mkRef {}⟩
  let mut theorems : Array (String × Proof) := #[]
  let mut seen : NameSet := {}
  let mut written : Std.HashSet String := {}
  for (place, name) in wanted do
    if seen.contains name then continue
    seen := seen.insert name
    let result ← tryCatchRuntimeEx (withCurrHeartbeats (translate dag name))
      fun exception => return .error { reason := exception.toMessageData }
    match result with
    | .error obstacle => logErrorAt place (obstacle.message name)
    | .ok m =>
      let plain := primed written.contains ((privateToUserName name).toString (escape := false))
      written := written.insert plain
      theorems := theorems.push (plain, m)
  unless theorems.isEmpty do
    IO.FS.writeFile file (text (← dag.formulas.get).nodes (← dag.proofs.get).nodes theorems)

/-- `#cutfree_export "mine.nd" mine other` writes the theorems `mine` and `other` to `mine.nd`, as
proofs of natural deduction for cutfree. -/
elab "#cutfree_export " file:str names:(ppSpace colGt ident)+ : command =>
  Elab.Command.liftTermElabM do
    let wanted ← names.filterMapM fun (name : Ident) => do
      try return some (name.raw, ← Elab.realizeGlobalConstNoOverloadWithInfo name)
      catch exception => Elab.logException exception; return none
    withRef file (exportTheorems file.getString wanted)

end Cutfree
