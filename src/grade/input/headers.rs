//! The headers that Moodle, Microsoft Forms, Google Forms and teachers write, in English and Spanish.

use crate::grade::parts::fold;

/// What tells who a student is, in the order in which one is taken for their id.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(in crate::grade) enum Identity {
    Student,
    Email,
    Number,
    Username,
    Name,
    Surname,
}

/// A header that is known without the exercises.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Header {
    Who(Identity),
    /// A student's number, except in Microsoft Forms, where it counts the responses.
    Id,
    Time,
    /// When a form was sent. Unlike attempts in Moodle, several may be open at once.
    HandedIn,
    Attempt,
    Status,
    Question(usize),
    Response(usize),
    /// Of no use in grading.
    Other,
}

/// Folded names, separated by commas.
const KNOWN: [(Header, &str); 12] = [
    (
        Header::Who(Identity::Student),
        "student,students,estudiante,estudiantes,alumno,alumna,alumno a,alumnos",
    ),
    (
        Header::Who(Identity::Email),
        "email,e mail,email address,e mail address,mail,student email,correo,correo electronico,\
         direccion de correo,direccion de correo electronico,direccion email",
    ),
    (
        Header::Who(Identity::Number),
        "id number,idnumber,student id,studentid,student number,sid,numero de id,numero id,\
         identificador,dni,nia,niu,matricula,numero de matricula,expediente",
    ),
    (
        Header::Who(Identity::Username),
        "username,user name,user,login,usuario,nombre de usuario",
    ),
    (
        Header::Who(Identity::Name),
        "name,full name,your name,student name,first name,firstname,given name,nombre,\
         nombre completo,nombre y apellidos,apellidos y nombre,apellidos nombre,\
         what is your name,name and surname,first and last name,tu nombre,cual es tu nombre,\
         nombre del alumno,nombre del estudiante",
    ),
    (
        Header::Who(Identity::Surname),
        "last name,lastname,surname,family name,apellido s,apellidos,apellido",
    ),
    (Header::Id, "id"),
    (
        Header::Time,
        "timestamp,start time,started,started on,completed,submitted,date,\
         marca temporal,hora de inicio,comenzado,comenzado el,finalizado,fecha",
    ),
    (Header::HandedIn, "completion time,hora de finalizacion"),
    (Header::Attempt, "attempt,intento"),
    (Header::Status, "status,state,estado"),
    (
        Header::Other,
        "duration,time taken,last modified time,grade,score,total score,total points,quiz feedback,\
         grade posted time,institution,department,group,groups,phone,mobile phone,city town,country,\
         language,duracion,tiempo requerido,hora de la ultima modificacion,calificacion,puntuacion,\
         puntuacion total,total de puntos,comentarios del cuestionario,institucion,departamento,\
         grupo,grupos,telefono,telefono movil,ciudad,pais,idioma,section,seccion,comments,\
         comentarios,observaciones,last access,last access to course,ultimo acceso,\
         ultimo acceso al curso,roles",
    ),
];

/// What a quiz in Forms puts before or after a question's title, to head its own marks and comments.
const BEFORE_TITLE: [&str; 4] = ["points", "feedback", "puntos", "comentarios"];
const AFTER_TITLE: [&str; 4] = ["score", "feedback", "puntuacion", "comentarios"];

impl Header {
    pub fn of(text: &str) -> Option<Header> {
        let folded = fold(text);
        let words = folded.trim_end_matches(|c: char| c.is_ascii_digit() || c == ' ');
        let known = KNOWN
            .iter()
            .find(|(_, all)| all.split(',').any(|name| name == words));
        let number = folded[words.len()..].trim().parse().ok();
        match (words, number, known) {
            ("response" | "respuesta", Some(number), _) => Some(Header::Response(number)),
            ("question" | "pregunta", Some(number), _) => Some(Header::Question(number)),
            ("right answer" | "respuesta correcta", Some(_), _) => Some(Header::Other),
            // `Grade/10.00`, and `Name2` where Forms has a `Name` already.
            ("grade" | "calificacion", ..) => Some(Header::Other),
            (_, Some(1 | 2), Some(&(who @ Header::Who(_), _))) => Some(who),
            (.., Some(&(header, _))) if words == folded => Some(header),
            _ => is_quiz_extra(text).then_some(Header::Other),
        }
    }
}

fn is_quiz_extra(text: &str) -> bool {
    let before = text.split_once(['-', ':']).map(|(word, _)| fold(word));
    let after = text
        .strip_suffix(']')
        .and_then(|text| text.rsplit_once('['));
    before.is_some_and(|word| BEFORE_TITLE.contains(&&*word))
        || after.is_some_and(|(_, word)| AFTER_TITLE.contains(&&*fold(word)))
}

/// Whether a row that starts so sums up the class.
pub(super) fn is_summary(first_cell: &str) -> bool {
    let all = "overall average,group average,promedio general,promedio del grupo";
    let folded = fold(first_cell);
    all.split(',').any(|name| name == folded)
}

/// Whether a status says that an attempt was not handed in.
pub(super) fn is_unfinished(status: &str) -> bool {
    let all = "in progress,overdue,never submitted,not started,en curso,en progreso,atrasado,\
        nunca presento,nunca presentado,nunca enviado";
    let folded = fold(status);
    all.split(',').any(|name| name == folded)
}

/// Whether this is what a form writes for a student who did not sign in.
pub(super) fn is_anonymous(id: &str) -> bool {
    ["anonymous", "anónimo", "anonimo"].contains(&&*id.to_lowercase())
}

/// Whether this looks like an email address.
pub(super) fn is_address(text: &str) -> bool {
    let is_plain = |c: char| c.is_alphanumeric() || "._-+'".contains(c);
    text.split_once('@').is_some_and(|(user, host)| {
        !user.is_empty() && host.contains('.') && user.chars().chain(host.chars()).all(is_plain)
    })
}
