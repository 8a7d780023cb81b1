(* Lemmas as a course might have them, each with a propositional proof. *)
Require Import Setoid ZArith.
Require Classical_Prop.
Import Classical_Prop (NNPP).
(* settings *)
Close Scope Z_scope.

Lemma truth_given (U : Prop) : U -> U /\ True. Proof. tauto. Qed.
Lemma truth_taken (U V : Prop) : U /\ True \/ (True -> U) -> V \/ U. Proof. tauto. Qed.
Lemma both_truths : (False -> False) <-> True. Proof. tauto. Qed.
Lemma truth_within (U : Prop) : (U \/ True -> False) -> (U \/ ~ False -> False) /\ U. Proof. tauto. Qed.

Lemma order (m n : nat) : m < n /\ m = n -> m = n \/ n < m. Proof. tauto. Qed.
Lemma unequal (m n : nat) : m <> n -> m = n -> n < 0. Proof. tauto. Qed.
Lemma between (x y : Z) : (0 <= x < y)%Z -> (x < y)%Z /\ (0 <= x)%Z. Proof. tauto. Qed.
Lemma predicate (p : nat -> Prop) : p 0 /\ (p 0 -> p 1) -> p 1. Proof. tauto. Qed.
Lemma some (p : nat -> Prop) (U : Prop) : (exists n, p n) /\ U -> U /\ (exists n, p n). Proof. tauto. Qed.
Lemma every (p : nat -> Prop) (U : Prop) : U /\ (forall n, p n) -> forall n, p n. Proof. intros [_ h]. exact h. Qed.
Lemma renamed (p : nat -> Prop) : (exists m, p m) /\ (forall i, p i) -> (exists n, p n) -> forall j, p j.
Proof. intros [_ h] _. exact h. Qed.
Lemma later (U : Prop) : False \/ U -> forall (n : nat) (p : nat -> Prop), p n -> U /\ p n.
Proof. intros [[] | u] n p h. auto. Qed.
Lemma unused (m n : nat) (U : Prop) : n = 0 -> U -> U. Proof. auto. Qed.
Lemma elements (X : Type) (x y : X) (l : list X) : x = y /\ l = cons x nil -> l = cons x nil.
Proof. intuition. Qed.
Lemma cites_data (k : nat) : S k < 3 /\ S k = 3 -> S k = 3 \/ 3 < S k. Proof. exact (order (S k) 3). Qed.
Lemma cites_predicate : 0 < 9 /\ (0 < 9 -> 1 < 9) -> 1 < 9. Proof. exact (predicate (fun n => n < 9)). Qed.
Lemma implicit {n : nat} {U : Prop} (h : n = 0 /\ U) : U. Proof. apply h. Qed.
Lemma cites_implicit (U : Prop) : 1 = 0 /\ U -> U. Proof. intro h. exact (implicit h). Qed.
Lemma implicit_premise (U : Prop) {u : U} (V : Prop) : V -> U. Proof. auto. Qed.
Lemma idle (n : nat) (U V : Prop) : U /\ V -> U. Proof. tauto. Qed.
Lemma cites_idle (U V : Prop) : U /\ V -> U. Proof. apply (idle 0). Qed.
Lemma no_proposition : False -> nat. Proof. intros []. Qed.
Lemma program (X : Type) (f : X -> X) (x : X) : False -> X * X -> X. Proof. intros [] _. Qed.

Definition settled (U : Prop) := U \/ ~ U. Print settled.
Definition small (n : nat) := n = 0 \/ n < 2. Print small.
Definition weakening := forall U V : Prop, U -> V -> U. Print weakening.
Lemma settles (U V : Prop) : settled U -> settled V -> settled (U /\ V). Proof. unfold settled. tauto. Qed.
Lemma is_small (k : nat) : k < 2 -> small k. Proof. right. assumption. Qed.
Lemma weakens : weakening. Proof. intros A B a _. exact a. Qed.

Lemma turn (U V : Prop) : U /\ V <-> V /\ U. Proof. tauto. Qed.
Lemma applies (m n : nat) : m = n /\ n = 0 -> n = 0 /\ m = n. Proof. intro h. apply turn. exact h. Qed.
Lemma laws (U V W : Prop) : (U <-> V) -> (W <-> V) -> (U <-> W) /\ (W <-> W).
Proof. intros h g. split. transitivity V. exact h. symmetry. exact g. reflexivity. Qed.

Section First.
  Variables (U V : Prop) (n : nat) (p : nat -> Prop).
  Hypothesis step : U -> p n.
  Hypothesis spare : V.
  Hypothesis again : V.
  Hypothesis trivially : U -> True /\ V.
  Print U. Print n. Print p. Print step. Print spare. Print again. Print trivially.
  Lemma in_section : V /\ U -> p n. Proof. intros [_ u]. exact (step u). Qed.
  Lemma needless : U -> U. Proof. exact (fun u => (fun _ => u) spare). Qed.
  Lemma second_of_two : V /\ V. Proof. exact (conj again again). Qed.
  Lemma from_truth : U -> V. Proof. intro u. destruct (trivially u) as [[] v]. exact v. Qed.
  Lemma rebinds : U -> forall n : nat, p n -> p n. Proof. intros u k. exact ((fun _ x => x) (step u)). Qed.
End First.

Section Second.
  Variable V : Prop.
  Hypothesis other : V.
  Print other.
  Lemma elsewhere : V \/ False. Proof. left. exact other. Qed.
End Second.

Parameters it_rains the_street_is_wet the_street_is_slippery : Prop.
Axiom rain_makes_it_slippery : it_rains -> the_street_is_wet /\ the_street_is_slippery.
Print rain_makes_it_slippery.
Lemma wet : it_rains -> the_street_is_wet. Proof. intro r. apply (rain_makes_it_slippery r). Qed.

Lemma proj2 (U V : Prop) : U /\ V -> V. Proof. tauto. Qed.
Lemma proj1 (U : Prop) : U /\ U -> U. Proof. intros [_ b]. exact b. Qed.
Lemma after_hiding (U V : Prop) : (U /\ U) /\ V -> U. Proof. intros [h _]. exact (proj1 U h). Qed.
