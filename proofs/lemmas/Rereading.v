(** The resolver gives each word of a settled tree the role that it has in the tree. *)

From Siding Require Export Bracketing.

(** A token without its id, but with its lexemes. *)
Definition shape : Type := part * edge * edge.

Fixpoint shapes_in (log : list entry) : list shape :=
  match log with
  | [] => []
  | Placed from j s _ :: older => shapes_in older ++ [(from, j, right_at s)]
  | _ :: older => shapes_in older
  end.

Lemma shapes_app newer older : shapes_in (newer ++ older) = shapes_in older ++ shapes_in newer.
Proof. induction newer as [|[] ? IH]; simpl; now rewrite ?IH, ?app_assoc, ?app_nil_r. Qed.

Fixpoint shapes_of (table : table) (e : expression) : list shape :=
  match e with
  | Absent => []
  | Apply l op r =>
      let right := edge_before (nearest (tails_after table (present l) op)) in
      shapes_of table l ++ shapes_of_parts table (present l) op right ++ shapes_of table r
  end
with shapes_of_parts (table : table) (h : bool) (op : parts) (right : edge) : list shape :=
  match op with
  | Opens p => [(p, left_level_of table h (first_of op), right)]
  | Adds earlier inner p =>
      shapes_of_parts table h earlier (Some Hole) ++ shapes_of table inner ++
      [(p, Some Hole, right)]
  end.

Section Rereading.
  Variables (table : table) (is_spelled : word -> bool).
  Hypothesis Hplain : is_plain table is_spelled = true.
  Notation plain := (plain table is_spelled).

  (** ** Entries that a later word gets past *)

  Definition is_off_stack (e : entry) : Prop := stacked_edge table e = None.

  Definition is_open_in (open : list (list tail)) (e : entry) : Prop :=
    is_off_stack e \/
    exists from j tails i, e = Placed from j (stage_at tails) false /\ In tails open /\
      edge_before (nearest tails) = Some (Finite i) /\ right_level_of tails = Finite i.

  Lemma off_stack_open open entries :
    Forall is_off_stack entries -> Forall (is_open_in open) entries.
  Proof. apply Forall_impl. now left. Qed.

  Lemma pop_off_stack j entries log : Forall is_off_stack entries ->
    pop_up_to table j (entries ++ log) = entries ++ pop_up_to table j log.
  Proof. induction 1 as [|e ? He _ IH]; simpl; now rewrite ?He, ?IH. Qed.

  Lemma reopen_past l e log : is_off_stack e ->
    reopen table l (e :: log) =
    option_map (fun '(older, tails) => (e :: older, tails)) (reopen table l log).
  Proof. unfold is_off_stack. destruct e; simpl; try easy. now intros ->. Qed.

  Lemma reopen_off_stack l entries log : Forall is_off_stack entries ->
    reopen table l log = None -> reopen table l (entries ++ log) = None.
  Proof.
    intros H Hlog. induction H as [|e ? He _ IH]; [easy|]. cbn [app]. now rewrite reopen_past, IH.
  Qed.

  Lemma gets_past l j e entries :
    ends_before table l (Some j) e = true -> Forall (is_open_in (still_open table e)) entries ->
    (forall log, reopen table l (entries ++ log) =
       option_map (fun '(older, tails) => (entries ++ older, tails)) (reopen table l log)) /\
    exists popped, Forall is_off_stack popped /\ shapes_in popped = shapes_in entries /\
      forall log, pop_up_to table j (entries ++ log) = popped ++ pop_up_to table j log.
  Proof.
    simpl. rewrite forallb_forall. intros Hends.
    induction 1 as [|x entries Hx _ (IHreopen & popped & Hoff & Hshapes & IHpop)].
    { split; [intros; simpl; now destruct reopen as [[]|] | now exists []]. }
    destruct Hx as [Hx|(from & left & tails & i & -> & Hin & Hedge & Hlevel)].
    - split.
      + intros log. cbn [app]. rewrite reopen_past, IHreopen by easy.
        now destruct (reopen table l log) as [[]|].
      + exists (x :: popped). repeat split; [auto | simpl; now rewrite Hshapes|].
        intros log. simpl. now rewrite Hx, IHpop.
    - apply Hends, negb_true_iff, orb_false_iff in Hin as [Hpops Hwaits]. rewrite Hlevel in Hpops.
      unfold awaits in Hwaits. rewrite find_existsb in Hwaits. split.
      + intros log. simpl. rewrite Hedge, IHreopen. destruct find; [easy|].
        now destruct (reopen table l log) as [[]|].
      + exists (Placed from left (stage_at tails) true :: popped).
        repeat split; [now constructor | simpl; now rewrite Hshapes|].
        intros log. simpl. now rewrite Hedge, Hpops, IHpop.
  Qed.

  (** ** Single lexemes *)

  Lemma first_part_placed w next h log : any (begun table h (Word w)) = true ->
    as_first_part table (Word w) next h log =
    Some (place table [Word w] (left_level_of table h (Word w))
                (stage_at (begun table h (Word w))) log).
  Proof.
    pose proof (plain_begun _ _ Hplain h (Word w)) as H. unfold as_first_part, left_level_of.
    simpl begun in *. rewrite (plain_stage _ _ _ _ H). destruct begun_by as [|p more]; [easy|].
    intros _. cbn [find]. rewrite (all_are_chosen _ _ _ _ _ H); [easy | now left].
  Qed.

  Lemma takes_operand l next log :
    any (begun table false l) = true -> is_after_operand log = false ->
    take table l next log =
    Placed [l] (left_level_of table false l) (stage_at (begun table false l)) false :: log.
  Proof.
    intros H Hlog. pose proof (left_level_exists _ _ _ H) as Hleft.
    unfold take, in_a_role, as_operand.
    rewrite Hlog.
    destruct l; [|rewrite first_part_placed by easy]; rewrite Hleft; unfold place; simpl;
      now rewrite Hlog.
  Qed.

  Lemma takes_operator l next log :
    any (begun table true l) = true -> is_after_operand log = true -> reopen table l log = None ->
    take table l next log =
    place table [l] (left_level_of table true l) (stage_at (begun table true l)) log.
  Proof.
    intros H Hlog Hfree. unfold take, in_a_role, as_operator, as_later_part. rewrite Hlog, Hfree.
    destruct l; [easy | now rewrite first_part_placed].
  Qed.

  Lemma reads_list_ends more rest j older : forall from tails,
    let last := fold_left (fun tails l => flat_map (after_only l) tails) more tails in
    plain tails -> any last = true ->
    read table (more ++ rest) (Placed from j (stage_at tails) false :: older) =
    read table rest (Placed (from ++ more) j (stage_at last) false :: older).
  Proof.
    induction more as [|l more IH]; intros from tails; simpl; [now rewrite app_nil_r|].
    intros Htails Hlast. pose proof (closers_need_tails _ _ Hlast) as Hany.
    destruct (plain_list_end _ _ _ _ Htails Hany) as (Hedge & w & -> & Hnone & _).
    pose proof (plain_after_only _ _ (Word w) _ Htails) as Hnext.
    unfold take, in_a_role, as_operand, as_first_part. rewrite Hnone. simpl.
    now rewrite Hedge, Hany, (plain_stage _ _ _ _ Hnext), IH, <- app_assoc.
  Qed.

  (** ** Whole operands *)

  (** Nothing in [e] pops an entry of [log], or is taken by one. *)
  Definition admits (log : list entry) (e : expression) : Prop :=
    (forall j, In j (left_levels table e) -> pop_up_to table j log = log) /\
    (forall l, In l (exposed table e) -> reopen table l log = None).

  Definition reads_back (e : expression) : Prop := forall log rest,
    is_after_operand log = negb (present e) && is_after_operand log -> admits log e ->
    exists entries,
      read table (lexemes_of e ++ rest) log = read table rest (entries ++ log) /\
      is_after_operand (entries ++ log) = present e || is_after_operand log /\
      shapes_in entries = shapes_of table e /\ Forall (is_open_in (still_open table e)) entries.

  (** The first lexeme leaves [base] below itself. *)
  Definition parts_read_back (h : bool) (op : parts) : Prop := forall log base rest,
    (forall next, take table (first_of op) next log =
       Placed [first_of op] (left_level_of table h (first_of op))
              (stage_at (begun table h (first_of op))) false :: base) ->
    (forall l, In l (exposed_between table h op) -> reopen table l base = None) ->
    exists from j between,
      read table (lexemes_of_parts op ++ rest) log =
      read table rest
           (Placed from j (stage_at (tails_after table h op)) false :: between ++ base) /\
      Forall is_off_stack between /\
      forall right, shapes_in between ++ [(from, j, right)] = shapes_of_parts table h op right.

  Lemma part_admits from j tails between base e :
    edge_before (nearest tails) = Some (right_level_of tails) -> stays_after table tails e = true ->
    Forall is_off_stack between ->
    (right_level_of tails <> Hole -> forall l, In l (exposed table e) ->
    reopen table l base = None) ->
    admits (Placed from j (stage_at tails) false :: between ++ base) e.
  Proof.
    intros Hedge [Hlevels Hwords]%andb_true_iff Hoff Hbase. rewrite forallb_forall in *.
    split; simpl; rewrite Hedge.
    - now intros ? ->%Hlevels.
    - intros l Hl. generalize (Hwords l Hl). unfold awaits. rewrite find_existsb.
      destruct find, right_level_of; try easy. now rewrite reopen_off_stack; [| |apply Hbase].
  Qed.

  Lemma later_part_reads_back h earlier inner p :
    parts_settled table h (Adds earlier inner p) ->
    any (tails_after table h (Adds earlier inner p)) = true ->
    parts_read_back h earlier -> reads_back inner -> parts_read_back h (Adds earlier inner p).
  Proof.
    intros (Hpresent & [Hstays Hends]%andb_true_iff &
      _) Hany IHearlier IHinner log base rest Hfirst Hfree.
    pose proof (earlier_fits _ _ _ _ _ Hany) as Hawaits. destruct p as [|l more]; [easy|].
    pose proof (plain_tails _ _ Hplain h earlier) as Htails.
    pose proof (plain_awaits _ _ _ _ Htails Hawaits) as Hedge.
    simpl in Hfree, Hawaits, Hany. cbn [lexemes_of_parts tails_after after_part].
    rewrite <- !app_assoc.
    edestruct (IHearlier log base) as (from & j & between & -> & Hoff & Hshapes);
      auto using in_or_app.
    set (tails := tails_after table h earlier) in *.
    edestruct (IHinner (Placed from j (stage_at tails) false :: between ++ base))
      as (entries & -> & Hafter & Hinner & Hopen).
    { simpl. now rewrite Hedge, Hpresent. }
    { apply part_admits; try easy. destruct (right_level_of tails); [auto using in_or_app | easy]. }
    destruct (gets_past _ _ _ _ Hends Hopen) as (Hreopen & popped & Hpopped & Hsame & Hpop).
    unfold awaits in Hawaits. rewrite find_existsb in Hawaits.
    destruct (find (waits_for l) tails) as [longer|] eqn:Hlonger; [|easy].
    destruct longer as [|hole w next]; [now apply find_some in Hlonger|].
    exists (l :: more), (Some Hole),
      (popped ++ Placed from j (Stage (Needs hole w next) tails) true :: between).
    repeat split.
    - simpl read at 1. unfold take, in_a_role, as_operator, as_later_part.
      rewrite Hafter, Hpresent, Hreopen. simpl. rewrite Hedge, Hlonger. simpl. unfold place. simpl.
      pose proof (plain_after_operand _ _ l _ Htails) as Hnext.
      now rewrite Hpop, (plain_stage _ _ _ _ Hnext), reads_list_ends, <- app_assoc.
    - apply Forall_app. split; [|constructor]; easy.
    - intros right. simpl. rewrite shapes_app. simpl.
      now rewrite Hshapes, Hsame, Hinner, <- app_assoc.
  Qed.

  (** The left operand, and the first lexeme after it. *)
  Lemma reads_up_to_operator l op r log rest :
    settled table (Apply l op r) -> reads_back l -> is_after_operand log = false ->
    admits log (Apply l op r) ->
    exists log' popped,
      read table (lexemes_of l ++ rest) log = read table rest log' /\
      Forall is_off_stack popped /\ shapes_in popped = shapes_of table l /\
      forall next, take table (first_of op) next log' =
        Placed [first_of op] (left_level_of table (present l) (first_of op))
               (stage_at (begun table (present l) (first_of op))) false :: popped ++ log.
  Proof.
    intros (Hfirst%existsb_any%first_fits & Hends & _) IHl Hlog [Hlevels Hwords].
    simpl in Hlevels, Hwords. destruct (present l) eqn:Hpresent.
    2: { destruct l; [|easy]. exists log, []. auto using takes_operand. }
    destruct (left_level_exists _ _ _ Hfirst) as [j Hj]. rewrite Hj in Hends, Hlevels.
    destruct (IHl log rest) as (entries & Hread & Hafter & <- & Hopen).
    { now rewrite Hpresent. } { split; auto using in_cons, in_or_app. }
    destruct (gets_past _ _ _ _ Hends Hopen) as (Hreopen & popped & ? & ? & Hpop).
    exists (entries ++ log), popped. repeat split; try easy. intros next. rewrite takes_operator.
    - unfold place. rewrite Hj. simpl. rewrite Hpop, Hlevels; [easy | now left].
    - easy.
    - now rewrite Hafter, Hpresent.
    - rewrite Hreopen, Hwords; [easy | apply in_elt].
  Qed.

  Lemma node_reads_back l op r : settled table (Apply l op r) ->
    reads_back l -> parts_read_back (present l) op -> reads_back r -> reads_back (Apply l op r).
  Proof.
    intros Hsettled IHl IHop IHr log rest Hlog Hadmits. cbn [lexemes_of]. rewrite <- !app_assoc.
    edestruct (reads_up_to_operator l op r log) as (log' & popped & -> & Hpopped & Hleft & Hfirst);
      try easy.
    destruct Hadmits as [_ Hwords], Hsettled as (Hends & _ & Hstays & _). simpl in Hwords.
    edestruct (IHop log' _ (lexemes_of r ++ rest) Hfirst)
      as (from & j & between & -> & Hoff & Hshapes).
    { intros. apply reopen_off_stack, Hwords; rewrite ?in_app_iff; auto. }
    apply (plain_ends _ _ _ _ (plain_tails _ _ Hplain _ _)) in Hends. cbn [shapes_of still_open].
    set (tails := tails_after table (present l) op) in *.
    edestruct (IHr (Placed from j (stage_at tails) false :: between ++ popped ++ log))
      as (entries & -> & Hafter & Hright & Hopen).
    { simpl. destruct (present r); [now destruct Hends as (? & -> & _) | easy]. }
    { destruct r; [easy|]. destruct Hends as (i & ? & ?).
      apply part_admits; [congruence | easy.. |].
      intros. apply reopen_off_stack, Hwords; [easy|]. do 3 (apply in_or_app; right). easy. }
    exists (entries ++ Placed from j (stage_at tails) false :: between ++ popped).
    rewrite <- app_assoc, <- app_comm_cons, <- app_assoc, Hafter. repeat split.
    - simpl. destruct (present r); now rewrite ?Hends.
    - rewrite shapes_app. simpl. now rewrite shapes_app, Hleft, Hright, <- Hshapes, <- !app_assoc.
    - apply Forall_app. split; [|constructor; [|now apply off_stack_open, Forall_app]].
      + destruct r; [easy|]. revert Hopen. apply Forall_impl.
        intros x [|(? & ? & ? & ? & ? & ? & ?)];
          [now left | right; simpl present; eauto 9 using in_cons].
      + destruct (present r); [right | now left]. destruct Hends. eauto 9 using in_eq.
  Qed.

  Lemma settled_reads_back :
    (forall e, settled table e -> reads_back e) /\
    (forall op h, parts_settled table h op -> any (tails_after table h op) = true ->
    parts_read_back h op).
  Proof.
    apply expression_parts_induction.
    - intros _ log rest _ _. now exists [].
    - intros l IHl op IHop r IHr H. pose proof H as (?%existsb_any & _ & _ & ? & ? & ?).
      apply node_reads_back; auto.
    - intros [|l more] h _ Hany log base rest Hfirst _; [easy|].
      exists (l :: more), (left_level_of table h l), []. repeat split; [|constructor]. simpl in *.
      rewrite Hfirst. now apply reads_list_ends; [apply plain_begun|].
    - intros earlier IHearlier inner IHinner p h H Hany. pose proof H as (_ & _ & ? & ?).
      pose proof (existsb_any _ _ (earlier_fits _ _ _ _ _ Hany)). apply later_part_reads_back; auto.
  Qed.

  Lemma no_holes open entries : Forall (is_open_in open) entries -> holes entries = [].
  Proof.
    induction 1 as [|e ? [He|(? & ? & tails & ? & -> & _ & He & _)] _ IH]; [easy|..].
    - now destruct e as [|? ? [[]] []|].
    - unfold stage_at. now destruct (nearest tails).
  Qed.

  Lemma resolves_to_shapes e :
    settled table e -> shapes_in (resolve table (lexemes_of e)) = shapes_of table e.
  Proof.
    intros H. destruct (proj1 settled_reads_back e H [] []) as (entries & Hread & _ & <- & Hopen);
      [now rewrite andb_false_r | easy |].
    rewrite !app_nil_r in Hread. unfold resolve. rewrite Hread. simpl.
    now rewrite (no_holes _ _ Hopen).
  Qed.
End Rereading.
