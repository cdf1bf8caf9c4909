(* Running the C++ side of a comparison. *)

let fail format = Printf.ksprintf (fun message -> prerr_endline message; exit 1) format
let next_line channel = try Some (input_line channel) with End_of_file -> None

let read_output command read =
  let channel = Unix.open_process_args_in command.(0) command in
  read channel;
  if next_line channel <> None then fail "%s prints more than was asked for." command.(0);
  if Unix.close_process_in channel <> Unix.WEXITED 0 then fail "%s failed." command.(0)

(* Has answer.cpp answer the [question] of each case under [grammar], and requires what the model
   has [expected]. [cases] is run twice, and must give the same cases. Returns their number. *)
let compare_answers ~program ~mode ~grammar ~question ~expected cases =
  let path, file = Filename.open_temp_file "siding" ".questions" in
  output_string file (grammar ^ "\n");
  cases (fun case -> output_string file (question case ^ "\n"));
  close_out file;
  let questions = Unix.openfile path [ O_RDONLY ] 0 in
  Sys.remove path;
  Unix.dup2 questions Unix.stdin;
  Unix.close questions;
  let count = ref 0 in
  let check channel case =
    incr count;
    match (next_line channel, expected case) with
    | Some line, model when String.equal line model -> ()
    | line, model ->
        fail "The C++ differs from the model.\n  table: %s\n  input: %s\n  model: %s\n  C++:   %s"
          grammar (question case) model
          (Option.value line ~default:"(its output ends here)")
  in
  read_output [| program; mode |] (fun channel -> cases (check channel));
  !count
