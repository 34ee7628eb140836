biela_part(codes aci/aci.cpp codes.cpp ec2/ec2.cpp nbr/nbr.cpp)
