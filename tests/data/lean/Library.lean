import Cutfree

/-! Exports every propositional theorem of Lean's own library, and prints how many there are. -/

open Lean

/-- Whether a type is made of connectives and of variables, by its syntax alone. -/
partial def isPropositional (type : Expr) : Bool :=
  match type.cleanupAnnotations with
  | .bvar _ => true
  | .forallE _ a b _ | .lam _ a b _ => isPropositional a && isPropositional b
  | type =>
    let arguments := type.getAppArgs
    match type.getAppFn.constName with
    | ``False | ``True | ``Not | ``And | ``Or | ``Iff | ``Decidable | ``Nonempty | ``Exists
    | ``Lean.Arrow | ``Lean.Grind.alreadyNorm => arguments.all isPropositional
    | ``Eq | ``Ne =>
      if arguments[0]!.isProp then (arguments.extract 1).all isPropositional
      else isPropositional arguments[0]!
    | ``HEq => isPropositional arguments[0]! && isPropositional arguments[2]!
    | _ => false

/-- Whether a statement quantifies only over propositions, and not inside a formula. -/
partial def isPropositionalStatement (statement : Expr) : Bool :=
  match statement.cleanupAnnotations with
  | .forallE _ a b _ =>
    (a.cleanupAnnotations.isProp || isPropositional a) && isPropositionalStatement b
  | conclusion => isPropositional conclusion

run_meta do
  let mut names := #[]
  for (name, info) in (← getEnv).constants.map₁ do
    if info matches .thmInfo _ && isPropositionalStatement info.type then
      names := names.push name
  Cutfree.exportTheorems "library.nd" ((names.qsort Name.lt).map (Syntax.missing, ·))
  IO.println names.size
