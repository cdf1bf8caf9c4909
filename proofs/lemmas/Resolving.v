(** Whatever roles the resolver chooses, it makes its log by four kinds of move. Each keeps the
    parts in balance and loses no lexeme. *)

From Coq Require Import PeanoNat.
From Siding Require Export Order Precedence Resolver.

(** One entry that is on the stack gets a hole for its right edge. *)
Inductive reopens : list entry -> list entry -> Prop :=
| reopens_here from j s i s' older :
    right_at s = Some i -> right_at s' = Some Hole ->
    reopens (Placed from j s false :: older) (Placed from j s' false :: older)
| reopens_below e older older' : reopens older older' -> reopens (e :: older) (e :: older').

Lemma holes_cons e older : holes (e :: older) =
  match e with
  | Placed _ _ s false => match right_at s with Some Hole => [s] | _ => [] end
  | _ => []
  end ++ holes older.
Proof. now destruct e as [|? ? [[[]|] ?] []|]. Qed.

Lemma holes_are_holes log : Forall (fun s => right_at s = Some Hole) (holes log).
Proof. induction log as [|[|? ? [[] ?] []|] older]; simpl; auto. Qed.

Lemma reopens_lexemes log log' : reopens log log' -> lexemes_in log' = lexemes_in log.
Proof. induction 1 as [|[]]; simpl; congruence. Qed.

Lemma reopens_hole log log' : reopens log log' -> holes log' <> [].
Proof.
  induction 1 as [? ? ? ? ? ? _ H|]; rewrite holes_cons; [now rewrite H | now intros []%app_eq_nil].
Qed.

Section Moves.
  Variable table : table.

  Inductive made : list entry -> Prop :=
  | made_empty : made []
  | made_aside l log : made log -> made (SetAside l :: log)
  | made_first from level s log :
      made log -> made (place table from (option_map Finite level) s log)
  | made_later from s log log' :
      made log -> reopens log log' -> made (place table from (Some Hole) s log').

  (** ** Popping *)

  Lemma pop_lexemes j log : lexemes_in (pop_up_to table j log) = lexemes_in log.
  Proof.
    induction log as [|e older IH]; [easy|]. simpl.
    destruct stacked_edge as [i|]; [destruct (is_tighter j i); [|destruct i]|];
      destruct e; simpl; congruence.
  Qed.

  Lemma place_lexemes from j s log : lexemes_in (place table from j s log) = lexemes_in log ++ from.
  Proof. destruct j; simpl; [|destruct is_after_operand; simpl]; now rewrite ?pop_lexemes. Qed.

  Lemma pop_holes j log :
    holes (pop_up_to table j log) = match j with Hole => tl (holes log) | _ => holes log end.
  Proof.
    induction log as [|e older IH]; [now destruct j|].
    destruct e as [|? ? [[[]|] ?] []|[]], j; simpl; try congruence;
      destruct (_ <? _)%N; simpl; congruence.
  Qed.

  Lemma make_way_holes j log :
    holes (make_way table j log) = match j with Some Hole => tl (holes log) | _ => holes log end.
  Proof. destruct j; simpl; [|destruct is_after_operand; simpl]; now rewrite ?pop_holes. Qed.

  (** ** Each role is a move *)

  (** If there is a [result], it is [log] after moves that add the lexeme [l]. *)
  Definition takes (l : lexeme) (log : list entry) (result : option (list entry)) : Prop :=
    match result with
    | Some log' => made log' /\ lexemes_in log' = lexemes_in log ++ [l]
    | None => True
    end.

  Lemma takes_either l log a b : takes l log a -> takes l log b -> takes l log (a or else b).
  Proof. now destruct a. Qed.

  Lemma first_part_takes l next after log :
    made log -> takes l log (as_first_part table l next after log).
  Proof.
    unfold as_first_part. destruct find; [|easy]. split; [now constructor | apply place_lexemes].
  Qed.

  Lemma operand_takes l next log : made log -> takes l log (as_operand table l next log).
  Proof.
    destruct l; [|apply first_part_takes].
    split; [now apply (made_first _ None) | apply place_lexemes].
  Qed.

  Lemma reopen_reopens l log : forall log' tails,
    reopen table l log = Some (log', tails) -> reopens log log'.
  Proof.
    induction log as [|e older IH]; [discriminate|]. intros log' tails.
    assert (Hbelow :
      option_map (fun '(older, tails) => (e :: older, tails)) (reopen table l older) =
                     Some (log', tails) -> reopens (e :: older) log').
    { destruct reopen as [[]|]; [|discriminate]. intros [= <- _]. constructor. eauto. }
    destruct e as [|from j s []|]; try exact Hbelow. simpl.
    destruct (right_at s) as [i|] eqn:Hi; [|exact Hbelow].
    destruct find as [longer|] eqn:Hfound; [|now destruct i].
    intros [= <- _]. apply find_some in Hfound as [_ Hwaits].
    apply (reopens_here _ _ _ i); [assumption | now destruct longer].
  Qed.

  Lemma later_part_takes l next log : made log -> takes l log (as_later_part table l next log).
  Proof.
    unfold as_later_part. destruct reopen as [[log' tails]|] eqn:H; [|easy].
    apply reopen_reopens in H. split; [now apply (made_later _ _ log)|].
    now rewrite place_lexemes, (reopens_lexemes log).
  Qed.

  (** No move looks at the stage that it places, so the newest entry may be given another. *)
  Lemma end_of_list_takes l next log : made log -> takes l log (as_end_of_list table l next log).
  Proof.
    destruct log as [|[|from j s popped|] older]; try easy. simpl. destruct any; [|easy].
    intros H. split; [|apply app_assoc].
    inversion H; [now apply made_first | eapply made_later; eassumption].
  Qed.

  Lemma role_takes l next log : made log -> takes l log (in_a_role table l next log).
  Proof.
    intros H. unfold in_a_role, as_operator. destruct is_after_operand; repeat apply takes_either;
      auto using first_part_takes, operand_takes, later_part_takes, end_of_list_takes.
  Qed.

  (** ** So is each repair *)

  Lemma reopens_nothing log : holes log <> [] -> reopens log log.
  Proof.
    induction log as [|[|from j [[] ?] []|] older IH]; [easy | try (now constructor; auto)..].
    intros _. now apply (reopens_here _ _ _ Hole).
  Qed.

  (** [log'] is [log] after moves that add no lexeme and leave the holes [open]. *)
  Definition repaired (log log' : list entry) (open : list stage) : Prop :=
    made log' /\ lexemes_in log' = lexemes_in log /\ holes log' = open.

  Lemma supply_one s log inner outer : made log -> holes log = inner :: outer ->
    repaired log (place table [] (Some Hole) s log)
             (match right_at s with Some Hole => [s] | _ => [] end ++ outer).
  Proof.
    intros H Hholes. repeat split.
    - apply (made_later _ _ log); [assumption | apply reopens_nothing; congruence].
    - now rewrite place_lexemes, app_nil_r.
    - unfold place. now rewrite holes_cons, make_way_holes, Hholes.
  Qed.

  Lemma supply_closes t outer : forall tails log inner,
    edge_before t = Some Hole -> made log -> holes log = inner :: outer ->
    repaired log (supply table t tails log) outer.
  Proof.
    induction t as [[]|operands part next IH]; try discriminate. intros tails log inner _ H Hholes.
    cbn [supply]. destruct existsb; [exact (supply_one (Stage (Ends None) []) _ _ _ H Hholes)|].
    set (tails' := flat_map _ _).
    pose proof (supply_one (Stage next tails') _ _ _ H Hholes) as Hone.
    destruct next as [[]|]; try exact Hone. destruct Hone as (H' & Hlexemes & Hholes').
    unfold repaired. rewrite <- Hlexemes. exact (IH _ _ _ eq_refl H' Hholes').
  Qed.

  Lemma close_up_to_closes wanted open : forall log, made log -> holes log = open ->
    exists left, repaired log (close_up_to table wanted open log) left /\
                 match left with [] => True | s :: _ => wanted s = true end.
  Proof.
    induction open as [|s outer IH]; intros log H Hholes; simpl; [now exists []|].
    destruct (wanted s) eqn:Hwanted; [now exists (s :: outer)|].
    pose proof (holes_are_holes log) as Hs. rewrite Hholes in Hs. apply Forall_inv in Hs.
    destruct (supply_closes _ _ (fitting s) _ _ Hs H Hholes) as (H' & Hlexemes & Hholes').
    unfold repaired. rewrite <- Hlexemes. now apply IH.
  Qed.

  Lemma further_out_takes l next log :
    made log -> takes l log (as_part_further_out table l next log).
  Proof.
    intros H. unfold as_part_further_out. set (wanted := fun s => _). destruct existsb; [|easy].
    destruct (close_up_to_closes wanted _ log H eq_refl) as (? & (H' & Hlexemes & _) & _).
    unfold takes. rewrite <- Hlexemes. now apply later_part_takes.
  Qed.

  Lemma read_made lexemes : forall log, made log ->
    made (read table lexemes log) /\
    lexemes_in (read table lexemes log) = lexemes_in log ++ lexemes.
  Proof.
    induction lexemes as [|l rest IH]; intros log H; simpl; [now rewrite app_nil_r|].
    change (l :: rest) with ([l] ++ rest). rewrite app_assoc. unfold take.
    generalize (takes_either _ _ _ _ (role_takes l (hd_error rest) log H)
                                     (further_out_takes l (hd_error rest) log H)).
    destruct (_ or else _) as [log'|].
    - intros [H' <-]. now apply IH.
    - intros _. apply (IH (SetAside l :: log)). now constructor.
  Qed.

  Lemma resolve_made lexemes :
    let log := resolve table lexemes in made log /\ lexemes_in log = lexemes /\ holes log = [].
  Proof.
    destruct (read_made lexemes [] made_empty) as [H Hlexemes].
    destruct (close_up_to_closes (fun _ => false) _ _ H eq_refl) as ([|] & Hclosed & ?); [|easy].
    unfold repaired in Hclosed. now rewrite Hlexemes in Hclosed.
  Qed.

  (** ** The balance *)

  (** How many holes the tokens leave open, unless one closes a hole that is not. *)
  Fixpoint depth (log : list entry) : option nat :=
    match log with
    | [] => Some 0
    | Placed _ j s _ :: older =>
        let opens := match right_at s with Some Hole => 1 | _ => 0 end in
        match j, depth older with
        | _, None | Some Hole, Some 0 => None
        | Some Hole, Some (S open) | _, Some open => Some (opens + open)
        end
    | _ :: older => depth older
    end.

  Lemma depth_balanced log : forall open rest,
    depth log = Some open -> balanced_from open rest -> balanced (tokens_in log ++ rest).
  Proof.
    induction log as [|[|? j s ?|] older IH]; simpl; auto; [now intros ? ? [= <-]|].
    intros open rest Hdepth Hrest. rewrite <- app_assoc.
    destruct (depth older) as [before|]; [|now destruct j as [[]|]]. apply (IH before _ eq_refl).
    destruct j as [[]|], before; inversion Hdepth; subst; simpl; auto with arith.
  Qed.

  Lemma pop_depth j log : depth (pop_up_to table j log) = depth log.
  Proof.
    induction log as [|e older IH]; [easy|]. cbn [pop_up_to].
    destruct stacked_edge as [i|]; [destruct (is_tighter j i); [|destruct i]|];
      destruct e; simpl; now rewrite ?IH.
  Qed.

  Lemma make_way_depth j log : depth (make_way table j log) = depth log.
  Proof. destruct j; simpl; [|destruct is_after_operand; simpl]; now rewrite ?pop_depth. Qed.

  Lemma reopens_depth log log' : reopens log log' -> exists more,
    length (holes log') = more + length (holes log) /\
    forall open, depth log = Some open -> depth log' = Some (more + open).
  Proof.
    induction 1 as [from j s i s' older Hs Hs'|e older older' _ (more & Hholes & IH)];
      rewrite !holes_cons.
    - simpl. rewrite Hs, Hs'. exists (if i then 1 else 0). split; [now destruct i|].
      destruct i, j as [[]|], (depth older) as [[]|]; simpl; congruence.
    - exists more. split; [rewrite !app_length; lia|]. destruct e as [|? j s ?|]; auto. simpl.
      destruct (depth older) as [before|]; [rewrite (IH _ eq_refl) | now destruct j as [[]|]].
      destruct j as [[]|], before; rewrite ?Nat.add_succ_r; intros open [= <-]; f_equal; lia.
  Qed.

  Lemma made_depth log : made log -> depth log = Some (length (holes log)).
  Proof.
    induction 1 as [| |from level s log _ IH|from s log log' _ IH Hreopens]; try easy; unfold place;
      rewrite holes_cons, make_way_holes; cbn [depth]; rewrite make_way_depth.
    - rewrite IH. now destruct level, (right_at s) as [[]|].
    - destruct (reopens_depth _ _ Hreopens) as (more & Hholes & Hdepth).
      rewrite (Hdepth _ IH), <- Hholes. apply reopens_hole in Hreopens.
      now destruct (holes log'), (right_at s) as [[]|].
  Qed.

  Lemma resolve_balanced lexemes :
    let log := resolve table lexemes in balanced (tokens_in log) /\ lexemes_in log = lexemes.
  Proof.
    destruct (resolve_made lexemes) as (H%made_depth & Hlexemes & Hholes). split; [|assumption].
    rewrite Hholes in H. rewrite <- (app_nil_r (tokens_in _)). now apply (depth_balanced _ 0).
  Qed.
End Moves.
