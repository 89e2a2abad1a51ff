//! Numbers and the order of fields in JSON, which must not depend on serde_json's features.

use casteljau::floatcheck::{
    Answer, Baseline, Check, Coverage, Curve, Curves, Operation, Own, respond,
};

/// Decimals that a parser which multiplies by a power of ten rounds wrongly, and the extremes.
const HARD: [&str; 12] = [
    "0.9999999999999999",
    "51.248178375505404",
    "-93.3113703768803",
    "2.638344616030823e-256",
    "8.41e21",
    "9007199254740993.0000000001",
    "1.00000000000000011102230246251565404236316680908203126",
    "123456789012345678901234567890",
    "2.2250738585072011e-308",
    "5e-324",
    "1.7976931348623158e308",
    "-0",
];

#[test]
fn a_number_of_a_request_is_correctly_rounded() {
    let echo = subject! { Coverage::beziers();
        fn eval(&self, curve: &Curve, _: f64) -> Answer<Vec<f64>> {
            Ok(curve.points[0].clone())
        }
    };
    for text in HARD {
        let curve = format!(r#"{{"degree":1,"knots":[0,0,1,1],"points":[[{text}],[0]]}}"#);
        let reply = respond(&echo, &format!(r#"{{"op":"eval","curve":{curve},"at":0}}"#));
        let expected = serde_json::to_string(&text.parse::<f64>().unwrap()).unwrap();
        assert_eq!(reply, format!(r#"{{"point":[{expected}]}}"#), "{text}");
    }
}

#[test]
fn a_number_of_a_file_is_correctly_rounded() {
    let folder = tempfile::tempdir().unwrap();
    let path = folder.path().join("file.json");
    let check = Check::new().cases(1).operations([Operation::Eval]);
    for text in &HARD[..4] {
        let number: f64 = text.parse().unwrap();
        std::fs::write(&path, format!("[[0, 0], [{text}, 1]]")).unwrap();
        let given = Curves::new([Curve::bezier([[0.0, 0.0], [number, 1.0]])]).unwrap();
        let vector = |curves| check.clone().curves(curves).vectors(&Coverage::beziers()).next();
        assert_eq!(vector(Curves::read(&path).unwrap()).unwrap(), vector(given).unwrap());
    }
    let subject = subject! { Coverage::splines().knot_tolerance(2.638344616030823e-256); };
    let baseline = check.run(subject).baseline();
    baseline.write(&path).unwrap();
    assert_eq!(Baseline::read(&path).unwrap().coverage(), baseline.coverage());
}

#[test]
fn fields_are_written_in_the_order_of_the_protocol() {
    let curve =
        r#"{"degree":1,"knots":[0.0,0.0,1.0,1.0],"points":[[0.0,0.0],[2.0,2.0]],"weights":null}"#;
    let other = curve.replace("[0.0,0.0],[2.0,2.0]", "[0.0,2.0],[2.0,0.0]");
    let request =
        format!(r#"{{"op":"intersect","curve":{curve},"other":{other},"accuracy":0.001}}"#);
    let blind = subject! { Coverage::beziers();
        fn intersect(&self, _: &Curve, _: &Curve, _: f64) -> Answer<Vec<[f64; 2]>> {
            Ok(Vec::new())
        }
    };
    let report = Check::new().replay(blind, &request).unwrap();
    assert_eq!(report.operations[0].reproducer.as_ref().unwrap().request(), request);

    let folder = tempfile::tempdir().unwrap();
    let path = folder.path().join("baseline.json");
    Check::new()
        .cases(1)
        .operations([Operation::Eval])
        .run(Own::F64)
        .baseline()
        .write(&path)
        .unwrap();
    let text = std::fs::read_to_string(&path).unwrap();
    assert!(text.contains(r#""settings": {"seed":0,"cases":1,"families":["#), "{text}");
    assert!(text.contains(r#"{"op":"eval","family":"ordinary","cases":1,"failures":0,"#), "{text}");
}
